//! Reading and writing glTF models.
