//! The buffer of standard output.

use std::cell::RefCell;
use std::io::{self, BufWriter, Stdout, Write};

thread_local! {
    static STDOUT: RefCell<BufWriter<Stdout>> = RefCell::new(BufWriter::new(io::stdout()));
}

/// Evaluate before calling this: Haskell code may itself write.
pub fn write_stdout(bytes: &[u8]) -> io::Result<()> {
    STDOUT.with_borrow_mut(|stdout| stdout.write_all(bytes))
}

pub fn flush_stdout() {
    // As in GHC, a reader that has gone away is no error at this point.
    let _ = STDOUT.with_borrow_mut(Write::flush);
}
