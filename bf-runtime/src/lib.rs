//! What `bf-embed` programs run on.
