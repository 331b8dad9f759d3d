// A stand-in for the release MAJOR.MINOR of NVRTC, for tests only. It compiles nothing: it refuses the
// architectures that the release does not know, and writes the heading that the stand-in driver checks.
#include <algorithm>
#include <cstdio>
#include <cstring>
#include <string>
#include <vector>

namespace {

enum Result { SUCCESS = 0, INVALID_OPTION = 5 };

struct Program {
    std::string ptx, cubin, log;
};

std::vector<int> architectures() {
    std::vector<int> known = {75, 80, 86, 89, 90};
    if (MAJOR < 13) known.insert(known.begin(), {50, 60, 70});
    if (MAJOR > 12 || MINOR >= 8) known.insert(known.end(), {100, 120});
    return known;
}

Result size(const std::string& text, size_t* bytes) { *bytes = text.empty() ? 0 : text.size() + 1; return SUCCESS; }
Result copy(const std::string& text, char* to) { std::memcpy(to, text.c_str(), text.empty() ? 0 : text.size() + 1); return SUCCESS; }

}  // namespace

extern "C" {

Result nvrtcVersion(int* major, int* minor) { *major = MAJOR, *minor = MINOR; return SUCCESS; }
Result nvrtcGetNumSupportedArchs(int* count) { *count = architectures().size(); return SUCCESS; }
Result nvrtcGetSupportedArchs(int* list) { for (int known : architectures()) *list++ = known; return SUCCESS; }
Result nvrtcCreateProgram(Program** program, const char*, const char*, int, const char**, const char**) { *program = new Program; return SUCCESS; }
Result nvrtcDestroyProgram(Program** program) { delete *program; return SUCCESS; }
Result nvrtcGetPTXSize(Program* program, size_t* bytes) { return size(program->ptx, bytes); }
Result nvrtcGetPTX(Program* program, char* to) { return copy(program->ptx, to); }
Result nvrtcGetCUBINSize(Program* program, size_t* bytes) { return size(program->cubin, bytes); }
Result nvrtcGetCUBIN(Program* program, char* to) { return copy(program->cubin, to); }
Result nvrtcGetProgramLogSize(Program* program, size_t* bytes) { return size(program->log, bytes); }
Result nvrtcGetProgramLog(Program* program, char* to) { return copy(program->log, to); }

Result nvrtcCompileProgram(Program* program, int count, const char** options) {
    int real = 0, target = 0;
    for (int index = 0; index < count; index++) {
        std::sscanf(options[index], "--gpu-architecture=sm_%d", &real);
        std::sscanf(options[index], "--gpu-architecture=compute_%d", &target);
    }
    target = std::max(target, real);
    const auto known = architectures();
    if (!std::count(known.begin(), known.end(), target)) {
        program->log = "the architecture is invalid";
        return INVALID_OPTION;
    }
    program->ptx = "// release " + std::to_string(MAJOR) + "." + std::to_string(MINOR) + "\n.target sm_" + std::to_string(target) + "\n";
    if (real) program->cubin = "\177ELF" + program->ptx;
    return SUCCESS;
}

}  // extern "C"
