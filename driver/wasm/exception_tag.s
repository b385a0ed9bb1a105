# The tag that marks a WebAssembly exception as one of C++, whose value is the thrown object's address.
# Up to version 21, clang defines it in each object. From 22 it is left to a library, and we are that library.
# It is weak, so that it gives way to any other.
	.tagtype __cpp_exception i32
	.weak __cpp_exception
__cpp_exception:
