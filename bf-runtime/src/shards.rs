//! Lets rustc compile the functions of one large program on several threads.
//!
//! It makes a codegen unit of each module, but not of one inside an expression, which is where a
//! macro's code stands. A method goes with the module of its type instead. So generated functions
//! are methods of these types, each of which has a module to itself.

macro_rules! shards {
    ($($module:ident::$shard:ident)*) => {
        /// How many there are.
        pub const SHARDS: usize = [$(stringify!($shard)),*].len();

        $(
            pub use $module::$shard;

            mod $module {
                /// Its methods are compiled apart from those of other shards.
                pub enum $shard {}
            }
        )*
    };
}

shards!(a::Shard0 b::Shard1 c::Shard2 d::Shard3 e::Shard4 f::Shard5 g::Shard6 h::Shard7);
