//! The `memoflow` command: arguments in, exit status out.

fn main() -> std::process::ExitCode {
    memoflow::run_command_line()
}
