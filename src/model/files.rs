//! Files outside any file system.

use super::Contents;
use crate::file::File;
use crate::petscii::Name;

#[derive(Clone)]
pub struct Files {
    pub label: Name,
    pub files: Vec<File>,
}

impl Files {
    pub fn unlabelled(files: Vec<File>) -> Self {
        Self { label: Name::default(), files }
    }

    /// One file, whose name is also the label.
    pub fn alone(file: File) -> Self {
        Self { label: file.head.name.clone(), files: vec![file] }
    }
}

impl Contents for Files {
    fn count(&self) -> usize {
        self.files.len()
    }

    fn file(&self, index: usize) -> File {
        self.files[index].clone()
    }

    fn label(&self) -> Name {
        self.label.clone()
    }
}
