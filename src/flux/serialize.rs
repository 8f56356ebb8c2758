//! How serde stores the types of other modules, so that a dump can go from one thread to another.

use crate::disk::Lane;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(remote = "Lane")]
pub struct StoredLane {
    step: u8,
    second_side: bool,
}

pub mod shared {
    use crate::bytes::Shared;
    use serde::{Deserializer, Serializer};

    pub fn serialize<S: Serializer>(bytes: &Shared, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(bytes)
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(deserializer: D) -> Result<Shared, D::Error> {
        serde_bytes::deserialize::<Vec<u8>, D>(deserializer).map(Shared::from)
    }
}
