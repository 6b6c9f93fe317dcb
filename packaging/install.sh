#!/bin/sh
# Usage: install.sh install|uninstall STAGE VERSION. Run by make, which sets DESTDIR and the four directories.
# Both actions walk the one list in `each_file`, so they cannot disagree.
set -eu
umask 022
. packaging/platform.sh
action=$1 stage=$2 version=$3
major=${version%%.*}

# A directory as the pkg-config and CMake files can hold it.
absolute() {
    case $1 in
    *[\"\'\\\$\#\;\|\&]*) echo "Cannot use '$1': a directory's name must have none of \" ' \\ \$ # ; | &" >&2 && exit 1 ;;
    /* | ?:/*) echo "$1" ;;
    "~"/*) echo "$HOME/${1#*/}" ;;
    *) echo "$PWD/$1" ;;
    esac
}
bin=$(absolute "$BINDIR")
lib=$(absolute "$LIBDIR")
include=$(absolute "$INCLUDEDIR")
data=$(absolute "$DATADIR")

# Calls `$1 KIND DESTINATION ARGUMENT...` for each installed file.
each_file() {
    $1 copy "$bin/tourkit$exe" "$stage/tourkit$exe" 755
    for name in tourkit tourkit64; do
        $1 copy "$lib/lib$name.a" "$stage/lib$name.a" 644
        if [ -n "$shared" ]; then
            real=$(shared_name $name "$version") runtime=$(shared_name $name "$major")
            $1 copy "$lib/$real" "$stage/lib$name.$shared" 755
            $1 link "$lib/$runtime" "$real"
            $1 link "$lib/lib$name.$shared" "$runtime"
        fi
        $1 fill "$lib/pkgconfig/$name.pc" packaging/tourkit.pc.in $name
        $1 fill "$lib/pkgconfig/$name-nag.pc" packaging/tourkit-nag.pc.in $name
    done
    for file in tourkit-config.cmake tourkit-config-version.cmake; do
        $1 fill "$lib/cmake/tourkit/$file" "packaging/$file.in" tourkit
    done
    # Off the compiler's default path, where they would hide NAG's own headers.
    for file in include/nag*.h; do $1 copy "$include/tourkit/nag/${file##*/}" "$file" 644; done
    for file in include/tourkit*; do $1 copy "$include/${file##*/}" "$file" 644; done
    for file in fortran/nag_library.f90 fortran/tourkit.f90; do $1 copy "$data/tourkit/$file" "$file" 644; done
    for file in LICENSE-*; do $1 copy "$data/doc/tourkit/$file" "$file" 644; done
}

shared_name() {
    if [ "$shared" = dylib ]; then echo "lib$1.$2.dylib"; else echo "lib$1.so.$2"; fi
}

# Finds what would stop the installation half way.
check() {
    if [ "$1" != link ] && [ ! -f "$3" ]; then
        echo "Nothing was installed: $3 is missing" >&2 && exit 1
    fi
    parent=$(dirname "$DESTDIR$2")
    while [ ! -e "$parent" ]; do parent=$(dirname "$parent"); done
    if [ ! -d "$parent" ] || [ ! -w "$parent" ]; then
        echo "Nothing was installed: cannot write in $parent. Choose another PREFIX, or use sudo." >&2 && exit 1
    fi
}

# Renames each file into place, so a running program never sees part of a library.
put() {
    new=$DESTDIR$2.new
    mkdir -p "$(dirname "$new")"
    rm -f "$new"
    case $1 in
    copy) cp "$3" "$new" && chmod "$4" "$new" ;;
    link) ln -s "$3" "$new" ;;
    fill) fill "$3" "$4" >"$new" ;;
    esac || { rm -f "$new" && exit 1; }
    mv -f "$new" "$DESTDIR$2"
    echo "installed $DESTDIR$2"
}

fill() {
    if [ "$2" = tourkit64 ]; then bits=64 defines=" -DTOURKIT_INTEGER64"; else bits=32 defines=; fi
    # pkg-config needs a backslash before a space in a path.
    case $1 in *.pc.in) escape='/^[a-z]*dir=/s/ /\\ /g' ;; *) escape= ;; esac
    sed -e "s|@NAME@|$2|g; s|@BITS@|$bits|g; s|@DEFINES@|$defines|g; s|@VERSION@|$version|g; s|@MAJOR@|$major|g" \
        -e "s|@SHARED@|$shared|g; s|@SYSTEM_LIBRARIES@|$(cat "$stage/system-libraries")|g" \
        -e "s|@LIBDIR@|$lib|g; s|@INCLUDEDIR@|$include|g; s|@DATADIR@|$data|g" -e "$escape" "$1"
}

remove() {
    if [ -e "$DESTDIR$2" ] || [ -L "$DESTDIR$2" ]; then
        rm -f "$DESTDIR$2"
        echo "removed $DESTDIR$2"
    fi
}

if [ "$action" = install ]; then
    each_file check
    each_file put
else
    each_file remove
    for ours in "$lib/cmake/tourkit" "$include/tourkit/nag" "$include/tourkit" "$data/tourkit/fortran" "$data/tourkit" \
        "$data/doc/tourkit"; do
        rmdir "$DESTDIR$ours" 2>/dev/null || true
    done
fi
