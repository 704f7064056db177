//! The names of the passes, and of the rewrites that each makes.

use std::fmt;

use crate::syntax::SourceRange;

/// Declares [`Pass`] and [`Rewrite`] from one table.
macro_rules! catalogue {
    ($($pass:ident $name:literal { $($rewrite:ident: $description:literal,)* })*) => {
        /// A pass that can be switched off. Most find little unless `Sum` and `Merge` are on too.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Pass {
            $(#[doc = $name] $pass,)*
        }

        impl Pass {
            /// Every pass, in the order in which they first run.
            pub const ALL: &[Self] = &[$(Self::$pass),*];

            /// Its heading in `docs/passes.md`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$pass => $name,)*
                }
            }
        }

        /// A kind of change that a pass makes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Rewrite {
            $($(#[doc = $description] $rewrite,)*)*
        }

        impl Rewrite {
            pub const ALL: &[Self] = &[$($(Self::$rewrite,)*)*];

            pub fn pass(self) -> Pass {
                match self {
                    $($(Self::$rewrite)|* => Pass::$pass,)*
                }
            }
        }
    };
}

catalogue! {
    Merge "merge" { Merge: "A move became part of an offset.", }
    Sum "sum" {
        Sum: "Two updates became one.",
        Text: "Two prints became one.",
    }
    CheckElimination "check elimination" { RedundantCheck: "A check that cannot fail is gone.", }
    Clear "clear" { Clear: "A loop became a store of zero.", }
    Scan "scan" {
        Scan: "A loop became a scan for a zero.",
        Search: "A loop became a scan for another value.",
    }
    Multiplication "multiplication" { Multiplication: "A loop became a multiplication.", }
    Product "product" {
        Product: "A loop became a product of cells.",
        Peel: "The same, after its first iterations.",
    }
    IfConversion "if-conversion" { IfConversion: "Arithmetic lost the test around it.", }
    Speculation "speculation" { Speculation: "A region got a guard on its scratch cells.", }
    ConstantPropagation "constant propagation" {
        Constant: "A cell in a value was replaced by its constant.",
        Print: "The output of a constant became a print.",
        RedundantStore: "A store of what the cell holds already is gone.",
        DeadLoop: "A loop that is never entered is gone.",
        AlwaysEntered: "A test that always holds is gone.",
        DecidedGuard: "A guard whose outcome is known is gone.",
        Once: "A loop became an `if`.",
        Else: "A test of a flag became an `else`.",
        Rejoin: "The same, where it brought the head back to one offset.",
        KnownScan: "A scan became a move.",
        Unroll: "A loop with a known trip count was unrolled.",
        Balanced: "A loop was found to come back to where it began.",
    }
    DeadStores "dead stores" { DeadStore: "A store that nothing sees is gone.", }
    CheckHoisting "check hoisting" { Hoist: "Several checks became one guard.", }
    Countdown "saturating countdown" { Countdown: "Nested tests became one computed step.", }
    Switch "switch formation" {
        SwitchOfSequence: "Tests one after the other became a `match`.",
        SwitchOfNest: "Nested tests became a `match`.",
    }
    Acceleration "loop acceleration" {
        Acceleration: "Iterations that take one path are done at once.",
        Series: "The same, where they sum an arithmetic series.",
        Division: "Whole cycles of iterations are done at once.",
    }
    DistantAdd "distant add" { DistantAdd: "A loop makes its round trip only once.", }
    SkipReturn "return skipping" { SkipReturn: "A counted loop over zeros became a jump.", }
    SkipRun "run skipping" {
        SkipOppositeRun: "A scan jumps over the cells that a loop the other way has passed.",
        SkipOwnRun: "A scan jumps over the cells that it passed the last time.",
        SkipSharedRun: "The same, for similar scans in several branches.",
    }
    DeferredStores "deferred stores" { DeferredStores: "A trip to a record stores no markers.", }
}

impl fmt::Display for Pass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// One rewrite of one piece of the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Applied {
    pub rewrite: Rewrite,
    /// Where. For a rewrite of a loop, from its `[` to its `]`.
    pub range: SourceRange,
}

/// A set of passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Passes(u32);

impl Passes {
    /// No pass: one operation for each command.
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((1 << Pass::ALL.len()) - 1);

    /// `last`, and the passes before it in [`Pass::ALL`].
    pub const fn up_to(last: Pass) -> Self {
        Self((2 << last as u32) - 1)
    }

    #[must_use]
    pub const fn with(self, pass: Pass) -> Self {
        Self(self.0 | 1 << pass as u32)
    }

    #[must_use]
    pub const fn without(self, pass: Pass) -> Self {
        Self(self.0 & !(1 << pass as u32))
    }

    pub const fn contains(self, pass: Pass) -> bool {
        self.0 >> pass as u32 & 1 == 1
    }
}
