//! Decides first-order sentences about H_k, the sets hereditarily of size at most k.
