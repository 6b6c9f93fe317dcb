# What this system calls things. `shared` is empty on Windows: a DLL's import library holds its name, so the 64-bit
# one cannot be made by renaming, and only the static libraries are installed.
case $(uname -s) in
Darwin) shared=dylib exe= ;;
MINGW* | MSYS* | CYGWIN*) shared= exe=.exe ;;
*) shared=so exe= ;;
esac
