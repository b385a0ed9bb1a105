// What the chosen files of LLVM name, but whose own files are left out: the system, and tools for
// debugging LLVM itself.
#include <llvm/Analysis/DependenceAnalysis.h>
#include <llvm/ProfileData/ProfileCommon.h>
#include <llvm/Remarks/RemarkStreamer.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/GraphWriter.h>
#include <llvm/Support/PrettyStackTrace.h>
#include <llvm/Support/Process.h>
#include <llvm/Support/Program.h>
#include <llvm/Support/Regex.h>
#include <llvm/Support/Signals.h>
#include <llvm/Support/SourceMgr.h>
#include <llvm/Support/WithColor.h>
#include <llvm/TargetParser/RISCVTargetParser.h>

// NOLINTBEGIN: the names and the signatures are LLVM's
namespace llvm {

// These are called, and this is the true answer here.

AnalysisKey DependenceAnalysis::Key; // a pass says that it keeps this analysis, which never runs
PrettyStackTraceEntry::PrettyStackTraceEntry() : NextEntry(nullptr) {} // no crash prints one
PrettyStackTraceEntry::~PrettyStackTraceEntry() = default;
void sys::RunInterruptHandlers() {} // there are no temporary files
bool sys::Process::FileDescriptorHasColors(int) { return false; }
bool sys::Process::FileDescriptorIsDisplayed(int) { return false; }
std::error_code sys::fs::current_path(SmallVectorImpl<char>&) {
  return make_error_code(std::errc::not_supported);
}
std::error_code sys::fs::status(int, file_status&) {
  return make_error_code(std::errc::not_supported);
}

// Nothing that whilec asks for comes to these.

#define NEVER                                                                                      \
  {                                                                                                \
    __builtin_trap();                                                                              \
  }
std::string DOT::EscapeString(const std::string&) NEVER;
std::string createGraphFilename(const Twine&, int&) NEVER;
bool DisplayGraph(StringRef, bool, GraphProgram::Name) NEVER;
const ProfileSummaryEntry& ProfileSummaryBuilder::getEntryForPercentile(const SummaryEntryVector&,
                                                                        uint64_t) NEVER;
unsigned RISCVVType::getSEWLMULRatio(unsigned, RISCVII::VLMUL) NEVER;
Regex::Regex(StringRef, RegexFlags) NEVER;
Regex::~Regex() NEVER;
bool Regex::isValid(std::string&) const NEVER;
bool Regex::match(StringRef, SmallVectorImpl<StringRef>*, std::string*) const NEVER;
bool remarks::RemarkStreamer::matchesFilter(StringRef) NEVER;
void SMDiagnostic::print(const char*, raw_ostream&, bool, bool, bool) const NEVER;
raw_ostream& WithColor::warning() NEVER;
bool sys::Process::ColorNeedsFlush() NEVER;
const char* sys::Process::OutputBold(bool) NEVER;
const char* sys::Process::OutputColor(char, bool, bool) NEVER;
const char* sys::Process::OutputReverse() NEVER;
const char* sys::Process::ResetColor() NEVER;
std::error_code sys::Process::SafelyCloseFileDescriptor(int) NEVER;
std::error_code sys::ChangeStdoutMode(fs::OpenFlags) NEVER;
std::error_code sys::fs::openFile(const Twine&, int&, CreationDisposition, FileAccess, OpenFlags,
                                  unsigned) NEVER;

} // namespace llvm
// NOLINTEND
