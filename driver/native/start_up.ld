/* LLVM's options are set up before main, by thousands of short functions from all over its code.
   Side by side, they take a few pages to load, and not half of the executable. */
SECTIONS {
  .text.start_up : {
    *(.text.startup .text.startup.* .text._GLOBAL__sub_I_*)
    *(.text._ZN4llvm2cl* .text._ZNK4llvm2cl* .text._Z*2cl3opt* .text._Z*Registry* .text._Z*RegisterPass*)
    *libLLVMSupport.a:*(.text .text.*)
  }
} INSERT BEFORE .text;
