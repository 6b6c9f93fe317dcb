function build_mex(library)
%BUILD_MEX  Compile tourkit's MEX file, in MATLAB or Octave.
%   BUILD_MEX links the static library that "cargo build --release" makes.
%   BUILD_MEX(library) links the given one: libtourkit.a, libtourkit64.a or, on
%   Windows, tourkit.lib.
%
%   Afterwards this folder needs nothing outside itself.

    here = fileparts(mfilename('fullpath'));
    project = fileparts(here);
    in_octave = exist('OCTAVE_VERSION', 'builtin') ~= 0;
    if nargin < 1
        library = default_library(project, in_octave);
    end
    library = char(library);
    if exist(library, 'file') ~= 2
        error('tourkit:notBuilt', 'build_mex: %s is missing. Run "cargo build --release" first.', library);
    end

    % mkoctfile splits paths at spaces and leaves objects behind, so work on plain names in a scratch folder.
    scratch = tempname();
    mkdir(scratch);
    start = pwd();
    tidy = onCleanup(@() leave(scratch, start));
    copyfile(fullfile(here, 'src', '*'), scratch);
    copyfile(fullfile(project, 'include', 'tourkit.h'), scratch);
    copyfile(library, scratch);
    cd(scratch);

    [~, name, extension] = fileparts(library);
    sources = [dir('*.c'); dir('*.cpp')];
    inputs = [{sources.name}, {[name extension]}, system_libraries()];
    if ~isempty(strfind(name, '64'))
        inputs = [{'-DTOURKIT_INTEGER64'}, inputs];
    end
    product = ['tourkit_mex.' mexext()];
    if in_octave
        compile_in_octave(product, inputs);
    else
        mex('-largeArrayDims', '-output', 'tourkit_mex', inputs{:});
    end
    clear('tourkit_mex');
    movefile(product, fullfile(here, 'private', product), 'f');
    rehash();
end

function library = default_library(project, in_octave)
    target = getenv('CARGO_TARGET_DIR');
    if isempty(target)
        target = fullfile(project, 'target');
    end
    if ispc() && ~in_octave
        library = fullfile(target, 'release', 'tourkit.lib');
    else
        library = fullfile(target, 'release', 'libtourkit.a');
    end
end

function libraries = system_libraries()
% What Rust's standard library needs.
    if ispc()
        libraries = {'-lws2_32', '-luserenv', '-lntdll', '-lbcrypt', '-ladvapi32'};
    elseif ismac()
        libraries = {};
    else
        libraries = {'-lpthread', '-ldl', '-lm'};
    end
end

function compile_in_octave(product, inputs)
    if ~ispc() && ~ismac()
        % As MATLAB's mex does, hide the library's symbols: a NAG library in the same process has the same names.
        inputs = [inputs, {'-Wl,--exclude-libs,ALL,--gc-sections,--strip-debug'}];
    end
    [output, status] = mkoctfile('--mex', '-o', product, inputs{:});
    if status ~= 0
        error('tourkit:notBuilt', 'build_mex: mkoctfile failed.\n%s', output);
    end
end

function leave(scratch, start)
    cd(start);
    delete(fullfile(scratch, '*'));
    rmdir(scratch);
end
