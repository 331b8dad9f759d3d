//! Installs what C, C++ and Fortran programs need. The prefix can be moved afterwards.

use crate::{Outcome, target_folder};
use std::error::Error;
use std::path::{Path, PathBuf};
use xshell::{Shell, cmd};

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// crates/capi/build.rs gives the library this name.
const SONAME: &str = "libfiveparton.so.1";

/// What the static library leaves to the system.
fn system_libraries() -> Vec<&'static str> {
    let quad = cfg!(all(target_arch = "x86_64", target_env = "gnu")).then_some("quadmath");
    quad.into_iter().chain(["pthread", "dl", "m"]).collect()
}

/// Makes an archive of one object in which only our functions are global.
///
/// Cargo's own also offers Rust's runtime, and with it a `sqrt`, a `cbrt` and a complex division that the linker
/// would give to the host in place of the system's.
fn sealed_archive(shell: &Shell, built: &Path) -> Result<PathBuf, Box<dyn Error>> {
    let folder = built.join("sealed");
    shell.remove_path(&folder)?;
    shell.create_dir(&folder)?;
    let (object, archive) = (folder.join("fiveparton.o"), folder.join("libfiveparton.a"));
    let exported = cmd!(shell, "nm --dynamic --defined-only --portability {built}/libfiveparton_c.so").read()?;
    let functions = Vec::from_iter(exported.lines().filter_map(|line| line.split(' ').next()));
    let each = |option: &str| Vec::from_iter(functions.iter().map(|function| format!("{option}={function}")));
    let (roots, globals) = (each("--undefined"), each("--keep-global-symbol"));
    // A section group would be merged with its namesake in another Rust archive, local or not.
    // `--gc-sections` would turn the weak references of the code that it drops into strong ones.
    cmd!(shell, "ld -r --force-group-allocation {roots...} {built}/libfiveparton_c.a -o {object}").quiet().run()?;
    // Rust's bitcode names the old symbols, and a linker's plug-in would read it.
    cmd!(shell, "objcopy {globals...} --remove-section=.llvmbc --remove-section=.llvmcmd {object}").quiet().run()?;
    cmd!(shell, "ar rcsD {archive} {object}").quiet().run()?;
    Ok(archive)
}

fn make_folders(shell: &Shell, prefix: &Path) -> Outcome {
    if !cfg!(target_os = "linux") {
        return Err(
            "this installs on Linux; elsewhere, `cargo build --release -p fiveparton-capi` builds the libraries".into(),
        );
    }
    for folder in ["bin", "include", "lib/pkgconfig", "lib/cmake/fiveparton"] {
        shell.create_dir(prefix.join(folder))?;
    }
    Ok(())
}

pub fn install(shell: &Shell, prefix: &Path) -> Outcome {
    // Before the long build, so that a prefix that cannot be written fails at once.
    make_folders(shell, prefix)?;
    cmd!(shell, "cargo build --release --locked").run()?;
    copy_built(shell, prefix)
}

/// Installs what a release build has left.
pub fn copy_built(shell: &Shell, prefix: &Path) -> Outcome {
    make_folders(shell, prefix)?;
    // Removing first leaves a running program its old file.
    let copy = |from: &Path, to: &str| {
        shell.remove_path(prefix.join(to)).and_then(|()| shell.copy_file(from, prefix.join(to)))
    };
    let (built, shared) = (target_folder().join("release"), format!("libfiveparton.so.{VERSION}"));
    copy(&built.join("libfiveparton_c.so"), &format!("lib/{shared}"))?;
    copy(&sealed_archive(shell, &built)?, "lib/libfiveparton.a")?;
    for command in ["fiveparton", "fiveparton-reconstruct"] {
        copy(&built.join(command), &format!("bin/{command}"))?;
    }
    for header in ["include/fiveparton.h", "include/fiveparton.hpp", "include/fiveparton.f90"] {
        copy(Path::new(header), header)?;
    }
    for (target, link) in [(shared.as_str(), SONAME), (SONAME, "libfiveparton.so")] {
        cmd!(shell, "ln -sf {target} {prefix}/lib/{link}").quiet().run()?;
    }

    let flags = system_libraries().iter().map(|library| format!("-l{library}")).collect::<Vec<_>>().join(" ");
    for (folder, file) in [
        ("lib/pkgconfig", "fiveparton.pc"),
        ("lib/cmake/fiveparton", "fiveparton-config.cmake"),
        ("lib/cmake/fiveparton", "fiveparton-config-version.cmake"),
    ] {
        let template = shell.read_file(format!("xtask/templates/{file}"))?;
        let text = template.replace("@VERSION@", VERSION).replace("@SYSTEM_FLAGS@", &flags);
        shell.write_file(
            prefix.join(folder).join(file),
            text.replace("@SYSTEM_LIBRARIES@", &system_libraries().join(";")),
        )?;
    }
    println!("Installed fiveparton {VERSION} in {}", prefix.display());
    Ok(())
}
