//! Why an operation failed, in GHC's words.

use std::io;

use super::codec::text;
use crate::prim::exception::io_failure;
use crate::{Char, List, interrupt, os};

pub(super) enum Fault {
    /// The text of an `IOErrorType`, and a description.
    Plain(&'static str, String),
    System(io::Error),
    /// Ctrl-C ended a wait.
    Interrupted,
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Fault::System(error)
    }
}

impl Fault {
    pub fn illegal(description: &str) -> Self {
        Fault::Plain("illegal operation", description.to_owned())
    }

    pub fn invalid(description: &str) -> Self {
        Fault::Plain("invalid argument", description.to_owned())
    }

    pub fn inappropriate(description: &str) -> Self {
        Fault::Plain("inappropriate type", description.to_owned())
    }

    pub fn end_of_file() -> Self {
        Fault::Plain("end of file", String::new())
    }

    /// Raises it as the fault of the Haskell function `location`.
    pub fn raise(self, location: &str, path: &[u32], handle: Option<i64>) -> ! {
        let (kind, description, number) = match self {
            Fault::Plain(kind, description) => (kind, description, None),
            Fault::System(error) => {
                (os::error_type(&error), os::description(&error), error.raw_os_error().map(i64::from))
            }
            Fault::Interrupted => interrupt::raise(),
        };
        let digits = |number: Option<i64>| -> List<Char> {
            number.map_or_else(List::nil, |number| number.to_string().as_str().into())
        };
        let (description, path) = (description.as_str().into(), text(path, List::nil()));
        io_failure([kind.into(), location.into(), description, path, digits(number), digits(handle)])
    }
}
