//! The `toothform` command.

fn main() -> std::process::ExitCode {
    toothform::cli::main()
}
