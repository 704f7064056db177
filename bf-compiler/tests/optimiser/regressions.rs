//! Cases that were once miscompiled.
