//! glTF in and GLB out.

mod export;
mod import;
