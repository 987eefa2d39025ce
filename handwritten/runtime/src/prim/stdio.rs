//! The buffer of standard output.

use std::io;

use super::handle;

/// Evaluate before calling this: Haskell code may itself write.
pub fn write_stdout(bytes: &[u8]) -> io::Result<()> {
    handle::write_stdout(bytes, false)
}

pub fn flush_stdout() {
    // As in GHC, a reader that has gone away is no error at this point.
    let _ = handle::write_stdout(&[], true);
}
