//! Where a result can differ from GHC's. The audit lists these, and docs/base.md has the same table.

#[derive(Debug)]
#[non_exhaustive]
pub struct Difference {
    pub name: &'static str,
    pub text: &'static str,
    /// What reaches none of these cannot meet it. They are named as in an audit.
    pub definitions: &'static [&'static str],
}

pub const DIFFERENCES: &[Difference] = &[
    Difference {
        name: "locale",
        text: "Text is UTF-8 whatever the locale. The other encodings are UTF-16, UTF-32, Latin-1 and ASCII",
        definitions: &[
            "System.IO.write",
            "System.IO.writeLine",
            "System.IO.writeChar",
            "System.IO.readChar",
            "System.IO.peekChar",
            "System.IO.readLine",
            "System.IO.readRest",
            "System.IO.readAll",
            "System.IO.encodingOf",
            "System.IO.Handle",
            "System.Environment.arguments",
            "Base.Environment.environment",
        ],
    },
    Difference {
        name: "unclosed-handles",
        text: "Handles that are garbage are closed once there are 64 of them, when descriptors run out, and by `performGC`. \
               GHC closes them at some collection",
        definitions: &["System.IO.opened"],
    },
    Difference {
        name: "interrupts",
        text: "In a program without threads, a value whose evaluation Ctrl-C interrupted raises `UserInterrupt` \
               again when it is needed, and a loop that evaluates nothing lazy is ended a second later, without its \
               handlers",
        definitions: &["GHC.IO.catchAny"],
    },
    Difference {
        name: "signal-handlers",
        text: "Once `installHandler` has been given an action, a thread waits for signals, so no deadlock is declared",
        definitions: &["Base.SignalHandler.forwarder"],
    },
    Difference {
        name: "program-name",
        text: "The program has the name of its crate",
        definitions: &["System.Environment.getProgName", "System.Environment.executable"],
    },
    Difference {
        name: "thread-id",
        text: "Threads are numbered from 1, and stable names from 0",
        definitions: &["Control.Concurrent.Show__ThreadId", "GHC.StableName.hashStableName"],
    },
    Difference {
        name: "thread-turns",
        text: "A thread's turn ends after 10 to 20 ms, and not soon after a `forkIO`. So a race may end otherwise",
        definitions: &["Base.Primitive.Thread.forkThread", "Base.Primitive.Thread.forkUnmasked"],
    },
    Difference {
        name: "deadlock",
        text: "A thread that waits for good gets its exception when all threads do. `performGC` also finds one that \
               alone has its `MVar`. GHC finds them all at some collection",
        definitions: &["Base.Primitive.Thread.forkThread"],
    },
    Difference {
        name: "frozen-values",
        text: "A value whose evaluation another thread's exception interrupted raises that again if it is needed \
               after 1,024 later ones were interrupted, or 4 once the heap has 1 GiB, or if its evaluation began \
               before the first `forkIO`",
        definitions: &["Base.Primitive.Thread.throwToThread", "Base.Primitive.Thread.throwExitToThread"],
    },
    Difference {
        name: "weak-keys",
        text: "The key of a weak reference stays alive if the finalizer, a part of the value, a cycle, or a value \
               that a running function has matched on refers to it. So does a small number, a character, or a \
               thread that has not ended",
        definitions: &["Base.Primitive.Weak.newWeak", "Base.Primitive.Weak.newWeakPair"],
    },
    Difference {
        name: "stable-names",
        text: "Equal small numbers and characters have the same stable name",
        definitions: &["Base.Primitive.Weak.nameOf"],
    },
    Difference {
        name: "allocation-counter",
        text: "Allocation is not counted, so a thread's counter stays at 0",
        definitions: &["GHC.Conc.Sync.getAllocationCounter"],
    },
    Difference {
        name: "file-names",
        text: "File names, arguments and the environment stay UTF-8 after `setFileSystemEncoding`",
        definitions: &["GHC.IO.Encoding.setFileSystemEncoding"],
    },
    Difference {
        name: "big-forms",
        text: "`IP`, `IN` and `NB` bring a number into its normal form, so none is invalid",
        definitions: &["Base.Limbs.fromLimbs"],
    },
    Difference {
        name: "inherited-files",
        text: "A child process inherits no file that `openFile` has opened, unless it is given the handle",
        definitions: &["Base.Spawn.spawn"],
    },
    Difference {
        name: "parse-order",
        text: "`readPrec` parsers backtrack, so the results of an ambiguous parse may come in another order",
        definitions: &["Text.ParserCombinators.ReadPrec.+++"],
    },
    Difference {
        name: "type-order",
        text: "`TypeRep`s and `TyCon`s are in another order, and a `TypeRep` has another fingerprint",
        definitions: &[
            "Data.Typeable.Internal.Ord__TypeRep",
            "Data.Typeable.Internal.Ord__TyCon",
            "Data.Typeable.typeRepFingerprint",
        ],
    },
    Difference {
        name: "type-homes",
        text: "A type of `base` may be in another module, and every type is in the package `main`",
        definitions: &[
            "Data.Typeable.tyConModule",
            "Data.Typeable.tyConPackage",
            "GHC.Generics.moduleName",
            "GHC.Generics.packageName",
        ],
    },
    Difference {
        name: "type-kinds",
        text: "A `TypeRep` has `*` for a kind that neither its arguments nor its place fix",
        definitions: &[
            "Data.Typeable.Internal.Show__TypeRep",
            "Base.Reflection.typeRepKind",
            "Base.Reflection.asConstructor",
        ],
    },
    Difference {
        name: "call-stacks",
        text: "A call stack lacks the callers of a method, of an argument of higher rank, \
               and of what a signature does not give `HasCallStack` directly. Its frames are all in the package `main`",
        definitions: &["Base.CallStack.unknownCallers", "Base.CallStack.calledAt"],
    },
    Difference {
        name: "error-places",
        text: "The text of an `ErrorCall` has a call stack only if the `error` or `undefined` is in a program's own \
               modules or in `array`, not in `base` or a package",
        definitions: &["GHC.Base.error"],
    },
    Difference {
        name: "assert",
        text: "`assert` checks nothing, as under `ghc -O`, unless `--assertions` or the manifest asks",
        definitions: &["GHC.Base.assert"],
    },
    Difference {
        name: "exception-choice",
        text: "Where an expression could raise several exceptions, Haskell leaves the choice open, and ours \
               may be another than GHC's",
        definitions: &["GHC.IO.catchAny"],
    },
];
