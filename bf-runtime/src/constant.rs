//! What a `const fn` with input runs on and returns: no allocator, no traits and no `unsafe`.

mod bytes;
mod machine;

pub use bytes::Bytes;
pub use machine::ConstMachine;
