//! The `memoflow` command: arguments in, exit status out.

mod memory;

#[global_allocator]
static ALLOCATOR: memory::ExitWhenFull = memory::ExitWhenFull;

fn main() -> std::process::ExitCode {
    memoflow::run_command_line()
}
