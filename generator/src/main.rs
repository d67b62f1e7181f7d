//! The `matcert` command.

fn main() -> std::process::ExitCode {
    matcert::run()
}
