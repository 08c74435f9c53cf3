//! Runs the Python tests on the extension that Cargo has just built, so that cargo-mutants can
//! tell whether they notice a fault. `.cargo/mutants.toml` turns it on.
#![cfg(all(feature = "python", target_os = "linux"))]

use std::path::Path;
use std::process::Command;
use std::{env, fs};

#[test]
#[ignore = "for mutation testing"]
fn the_python_tests_pass() -> std::io::Result<()> {
    let (root, scratch) =
        (Path::new(env!("CARGO_MANIFEST_DIR")), Path::new(env!("CARGO_TARGET_TMPDIR")));
    assert!(
        Command::new("cp")
            .arg("-rp")
            .args([&root.join("python/rowhecke"), scratch])
            .status()?
            .success()
    );
    fs::copy(
        env::current_exe()?.with_file_name("librowhecke.so"),
        scratch.join("rowhecke/_core.abi3.so"),
    )?;
    let modules = env::var("MUTATION_TESTS").unwrap_or_else(|_| "tests".into());
    // A mutant may allocate without end.
    let mut pytest = Command::new("prlimit");
    pytest.arg("--as=6000000000").arg(env::var("PYO3_PYTHON").unwrap_or_else(|_| "python3".into()));
    pytest
        .args(["-m", "pytest", "-x", "--tb=line"])
        .args(modules.split(';'))
        .env("PYTHONPATH", scratch);
    assert!(pytest.status()?.success());
    Ok(())
}
