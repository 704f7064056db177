//! How generated code touches cells and moves its head. `at!(p.get(1))` is just
//! `p.get(1)`, a method of [`Head`](super::Head), in a module whose type of cell is `C`.
//!
//! Without optimisation, even a function that is inlined stores its arguments for the debugger, and
//! those stores would be most of a run. So there the macro calls as little as it can.

#[cfg(any(not(debug_assertions), miri))]
#[doc(hidden)]
#[macro_export]
macro_rules! __access {
    ($head:ident . $method:ident $arguments:tt) => {
        $head.$method $arguments
    };
}

#[cfg(all(debug_assertions, not(miri)))]
#[doc(hidden)]
#[macro_export]
macro_rules! __access {
    ($head:ident.get($offset:expr)) => {
        (*$crate::__access!(@cell $head, $offset))
    };
    ($head:ident.set($offset:expr, $value:expr $(,)?)) => {
        *$crate::__access!(@cell $head, $offset) = $value
    };
    ($head:ident.add($offset:expr, $value:expr $(,)?)) => {{
        let cell = $crate::__access!(@cell $head, $offset);
        *cell = cell.wrapping_add($value)
    }};
    ($head:ident.add_alone $arguments:tt) => {
        $crate::__access!($head.add $arguments)
    };
    ($head:ident.sub($offset:expr, $value:expr $(,)?)) => {{
        let cell = $crate::__access!(@cell $head, $offset);
        *cell = cell.wrapping_sub($value)
    }};
    ($head:ident.moved($cells:expr)) => {
        $crate::__private::Head($crate::__access!(@address $head, $cells))
    };
    // `&mut *` would test the pointer first. The tuple keeps clippy from asking for that.
    (@cell $head:ident, $offset:expr) => {
        ::core::mem::transmute::<*mut C, (&mut C,)>($crate::__access!(@address $head, $offset)).0
    };
    // A multiplication would be checked for overflow.
    (@address $head:ident, $offset:expr) => {
        ($head.0 as isize).wrapping_add($offset << $crate::__private::Head::<C>::SHIFT) as *mut C
    };
}
