//! The extra library calls and the small paste, on seeded networks, against brute force over all cuts;
//! and the command's paths and pictures.

mod bounded;
#[path = "../common/mod.rs"]
mod common;
mod cut_tree;
mod cycles;
mod decrease;
mod paths;
mod pictures;
mod sample;
mod sink_side;
mod small;

/// The message of the panic that `action` has to end in.
fn panic_of<T>(action: impl FnOnce() -> T) -> String {
    let panic = std::panic::catch_unwind(std::panic::AssertUnwindSafe(action)).err().unwrap();
    panic.downcast_ref::<String>().cloned().unwrap_or_else(|| {
        panic.downcast_ref::<&str>().expect("a panic with a message").to_string()
    })
}
