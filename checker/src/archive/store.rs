//! The certificates of an archive.

use super::{Error, ErrorKind, files};
use crate::{Decision, Digest, Rejection, Verified};
use hered_certs::DecodeError;
use std::path::{Path, PathBuf};
use std::{fs, io};

const ENDING: &str = "hcert";

/// An archive on disk.
#[derive(Clone, Debug)]
pub struct Archive {
    pub(super) folder: PathBuf,
}

impl Archive {
    /// Opens an archive, and first makes its folder and manifest if they are missing.
    pub fn create(folder: impl AsRef<Path>) -> Result<Archive, Error> {
        let folder = folder.as_ref().to_owned();
        fs::create_dir_all(&folder).map_err(Error::writing(&folder))?;
        let archive = Archive { folder };
        archive.record([])?;
        Ok(archive)
    }

    /// Opens an archive that exists: a folder with a manifest or some certificate.
    pub fn open(folder: impl AsRef<Path>) -> Result<Archive, Error> {
        let folder = folder.as_ref().to_owned();
        let archive = Archive { folder };
        if !archive.manifest_path().exists() && archive.certificate_files()?.is_empty() {
            return Err(Error::new(&archive.folder, ErrorKind::NotAnArchive));
        }
        Ok(archive)
    }

    /// An archive that was opened or created before.
    pub(crate) fn at(folder: PathBuf) -> Archive {
        Archive { folder }
    }

    /// The folder that it was opened by.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Where the certificate of this statement is or would be.
    pub fn path(&self, statement: Digest) -> PathBuf {
        self.folder.join(format!("{statement}.{ENDING}"))
    }

    /// Verifies the certificate of this statement, if there is one.
    pub fn get(&self, statement: Digest) -> Result<Option<Verified>, Error> {
        Ok(self.read(statement)?.map(|(verified, _)| verified))
    }

    /// As [`get`](Archive::get), with the bytes that were verified.
    pub fn read(&self, statement: Digest) -> Result<Option<(Verified, Vec<u8>)>, Error> {
        match self.load(&self.path(statement)) {
            Ok(found) => Ok(Some(found)),
            Err(error) if matches!(error.kind(), ErrorKind::Missing) => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// Stores the certificate of a decision. A sound one that is there already stays, and a
    /// damaged one is replaced. To give it a name, [`record`](Archive::record) an entry.
    pub fn insert(&self, decision: &Decision) -> Result<(), Error> {
        self.store(decision.digest(), decision.certificate())
    }

    /// Verifies a certificate file from elsewhere, and stores a copy as [`insert`](Archive::insert)
    /// does.
    pub fn import(&self, file: impl AsRef<Path>) -> Result<Verified, Error> {
        let file = file.as_ref();
        let bytes = fs::read(file).map_err(Error::reading(file))?;
        self.import_bytes(&bytes, file)
    }

    /// As [`import`](Archive::import), for the contents of a file. An error calls them `name`.
    pub fn import_bytes(&self, bytes: &[u8], name: impl AsRef<Path>) -> Result<Verified, Error> {
        let verified = verify(name.as_ref(), bytes)?;
        self.store(verified.digest(), bytes)?;
        Ok(verified)
    }

    pub(super) fn store(&self, statement: Digest, certificate: &[u8]) -> Result<(), Error> {
        match self.get(statement) {
            Ok(Some(_)) => Ok(()),
            Err(error) if !error.is_damage() => Err(error),
            _ => files::write_durably(&self.path(statement), certificate),
        }
    }

    /// Reads a certificate of this archive, verifies it and checks its file name.
    pub(super) fn load(&self, file: &Path) -> Result<(Verified, Vec<u8>), Error> {
        let bytes = files::read(file)?;
        let verified = verify(file, &bytes)?;
        if file != self.path(verified.digest()) {
            return Err(Error::new(file, ErrorKind::Misfiled(verified.digest())));
        }
        Ok((verified, bytes))
    }

    /// The files that end in `.hcert`, in order. Hidden ones are some other program's.
    pub(super) fn certificate_files(&self) -> Result<Vec<PathBuf>, Error> {
        let list = || -> io::Result<Vec<PathBuf>> {
            let entries = fs::read_dir(&self.folder)?;
            entries.map(|entry| Ok(entry?.path())).collect()
        };
        let hidden = |name: &std::ffi::OsStr| name.as_encoded_bytes().starts_with(b".");
        let mut files = list().map_err(Error::reading(&self.folder))?;
        files.retain(|file| file.extension().is_some_and(|ending| ending == ENDING));
        files.retain(|file| !file.file_name().is_some_and(hidden));
        files.sort();
        Ok(files)
    }
}

fn verify(file: &Path, bytes: &[u8]) -> Result<Verified, Error> {
    hered_verify::verify_bytes(bytes).map_err(|rejection| {
        let kind = match rejection {
            Rejection::Unreadable(DecodeError::UnknownVersion(version)) if version > 0 => {
                ErrorKind::Newer(version)
            }
            _ => ErrorKind::Rejected(rejection),
        };
        Error::new(file, kind)
    })
}
