//! What an installation of GHC 9.0.2 on x86-64 Linux tells the C preprocessor.

/// The packages that it comes with, for which a module outside any package gets version macros.
#[rustfmt::skip]
pub const PACKAGES: &[(&str, &[u32])] = &[
    ("Cabal", &[3, 4, 1, 0]), ("array", &[0, 5, 4, 0]), ("binary", &[0, 8, 8, 0]), ("bytestring", &[0, 10, 12, 1]),
    ("containers", &[0, 6, 4, 1]), ("deepseq", &[1, 4, 5, 0]), ("directory", &[1, 3, 6, 2]), ("exceptions", &[0, 10, 4]),
    ("filepath", &[1, 4, 2, 1]), ("ghc-bignum", &[1, 1]), ("ghc-boot", &[9, 0, 2]), ("ghc-boot-th", &[9, 0, 2]),
    ("ghc-compact", &[0, 1, 0, 0]), ("ghc-heap", &[9, 0, 2]), ("ghc-prim", &[0, 7, 0]), ("ghci", &[9, 0, 2]),
    ("haskeline", &[0, 8, 2]), ("hpc", &[0, 6, 1, 0]), ("integer-gmp", &[1, 1]), ("libiserv", &[9, 0, 2]),
    ("mtl", &[2, 2, 2]), ("parsec", &[3, 1, 14, 0]), ("pretty", &[1, 1, 3, 6]), ("process", &[1, 6, 13, 2]),
    ("rts", &[1, 0, 2]), ("stm", &[2, 5, 0, 0]), ("template-haskell", &[2, 17, 0, 0]), ("terminfo", &[0, 4, 1, 5]),
    ("text", &[1, 2, 5, 0]), ("time", &[1, 9, 3]), ("transformers", &[0, 5, 6, 2]), ("unix", &[2, 7, 2, 2]),
    ("xhtml", &[3000, 2, 2, 1]),
];

pub const BASE: (&str, &[u32]) = ("base", &[4, 15, 1, 0]);

/// The tools whose versions Cabal tells a package.
pub const TOOLS: &[(&str, &[u32])] =
    &[("ghc", &[9, 0, 2]), ("hsc2hs", &[0, 68, 7]), ("happy", &[1, 20, 0]), ("alex", &[3, 2, 7, 1])];

/// What Cabal defines for C.
pub const C_MACROS: &[&str] = &[
    "__GLASGOW_HASKELL__=900",
    "linux_HOST_OS=1",
    "x86_64_HOST_ARCH=1",
    "linux_BUILD_OS=1",
    "x86_64_BUILD_ARCH=1",
];

/// Types by their size in bytes, which is also their alignment.
type Sizes = [(u8, &'static str); 4];

const C_TYPES: Sizes = [
    (1, "CHAR UNSIGNED_CHAR INT8_T UINT8_T"),
    (2, "SHORT UNSIGNED_SHORT INT16_T UINT16_T"),
    (4, "INT UNSIGNED_INT INT32_T UINT32_T FLOAT"),
    (8, "LONG UNSIGNED_LONG LONG_LONG UNSIGNED_LONG_LONG INT64_T UINT64_T DOUBLE VOID_P"),
];

const HASKELL_TYPES: Sizes = [
    (1, "INT8 WORD8"),
    (2, "INT16 WORD16"),
    (4, "INT32 WORD32 HSCHAR HSFLOAT"),
    (8, "INT64 WORD64 HSINT HSWORD HSDOUBLE HSPTR HSFUNPTR HSSTABLEPTR"),
];

/// What the system has: each follows `HAVE_`.
const FEATURES: &str = "ALLOCA ALLOCA_H C11_ATOMICS CLOCK_GETTIME CTIME_R CTYPE_H DECL_CTIME_R DECL_ENVIRON \
    DECL_MADV_DONTNEED DECL_MADV_FREE DECL_MAP_NORESERVE DIRENT_H DLFCN_H DLINFO ERRNO_H EVENTFD FCNTL_H FFI_H FORK \
    GETRUSAGE GETTIMEOFDAY GRP_H INTTYPES_H LIBDL LIBM LIBPTHREAD LIBRT LIMITS_H LOCALE_H LONG_LONG PTHREAD_H \
    PTHREAD_SETNAME_NP PWD_H SCHED_GETAFFINITY SCHED_H SCHED_SETAFFINITY SETITIMER SETLOCALE SIGINTERRUPT SIGNAL_H \
    STDINT_H STDIO_H STDLIB_H STRINGS_H STRING_H SYSCONF SYS_EVENTFD_H SYS_MMAN_H SYS_PARAM_H SYS_RESOURCE_H \
    SYS_SELECT_H SYS_STAT_H SYS_TIMEB_H SYS_TIMERFD_H SYS_TIMES_H SYS_TIME_H SYS_TYPES_H SYS_UTSNAME_H SYS_WAIT_H \
    TERMIOS_H TIMER_SETTIME TIMES TIME_H UNISTD_H UTIME_H VFORK WCHAR_H WORKING_FORK WORKING_VFORK";

/// The headers that the `configure` scripts of GHC's packages write, with what they find beyond [`FEATURES`].
const CONFIGURED: &[(&str, &str)] = &[
    ("HsBaseConfig.h", ""),
    ("HsDirectoryConfig.h", "UTIMENSAT"),
    ("HsTimeConfig.h", "GMTIME_R LOCALTIME_R STRUCT_TM_TM_ZONE TM_ZONE"),
    ("HsProcessConfig.h", "EXECVPE PIPE2 POSIX_SPAWNP POSIX_SPAWN_SETPGROUP POSIX_SPAWN_SETSID SPAWN_H"),
    (
        "HsUnixConfig.h",
        "CLEARENV CTERMID DECL_CTERMID DECL_EXECVPE DECL_FDATASYNC DECL_TCDRAIN DEV_PTMX EXECVPE FDATASYNC FSYNC \
        FUTIMENS FUTIMES GETGRENT GETGRGID_R GETGRNAM_R GETPWENT GETPWNAM GETPWNAM_R GETPWUID GETPWUID_R LCHOWN \
        LUTIMES MKDTEMP MKSTEMPS NANOSLEEP OPENPTY POSIX_FADVISE POSIX_FALLOCATE PTSNAME PTY_H READDIR_R RTLDDEFAULT \
        RTLDNEXT SC_GETGR_R_SIZE_MAX SC_GETPW_R_SIZE_MAX SEEKDIR SETENV SHM_OPEN SHM_UNLINK STRUCT_STAT_ST_ATIM \
        STRUCT_STAT_ST_CTIM STRUCT_STAT_ST_MTIM TCDRAIN TELLDIR UNSETENV UTIMENSAT UTMP_H",
    ),
];

/// The Haskell types of C's types, for the macros that begin with `HTYPE_`.
const TYPES_OF_C: &[(&str, &str)] = &[
    ("Int8", "CHAR SIGNED_CHAR"),
    ("Int16", "SHORT"),
    ("Int32", "CLOCKID_T INT KEY_T PID_T SIG_ATOMIC_T WCHAR_T"),
    (
        "Int64",
        "BLKCNT_T BLKSIZE_T CLOCK_T INTMAX_T INTPTR_T LONG LONG_LONG OFF_T PTRDIFF_T SSIZE_T SUSECONDS_T TIME_T",
    ),
    ("Word8", "BOOL CC_T UNSIGNED_CHAR"),
    ("Word16", "UNSIGNED_SHORT"),
    ("Word32", "GID_T ID_T MODE_T SOCKLEN_T SPEED_T TCFLAG_T UID_T UNSIGNED_INT USECONDS_T"),
    (
        "Word64",
        "DEV_T FSBLKCNT_T FSFILCNT_T INO_T NFDS_T NLINK_T RLIM_T SIZE_T UINTMAX_T UINTPTR_T UNSIGNED_LONG UNSIGNED_LONG_LONG",
    ),
    ("Float", "FLOAT"),
    ("Double", "DOUBLE"),
    ("Ptr ()", "TIMER_T"),
];

/// In the order of their numbers, from 1.
const SIGNALS: &str = "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP \
    TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH POLL PWR SYS";

fn configured_header(name: &str) -> Option<String> {
    let (_, own) = CONFIGURED.iter().find(|(header, _)| *header == name)?;
    let features = FEATURES.split_whitespace().chain(own.split_whitespace()).map(|it| format!("HAVE_{it} 1"));
    let signals =
        SIGNALS.split_whitespace().zip(1..).map(|(name, number)| format!("CONST_SIG{name} {number}"));
    let others = "CONST_SIGINFO -1,CONST_SIG_BLOCK 0,CONST_SIG_UNBLOCK 1,CONST_SIG_SETMASK 2,EXE_EXTENSION \"\",\
        HAVE_DECL_ALTZONE 0,STDC_HEADERS 1,TIME_WITH_SYS_TIME 1,_GNU_SOURCE 1";
    let types =
        TYPES_OF_C.iter().flat_map(|(ty, names)| names.split(' ').map(move |it| format!("HTYPE_{it} {ty}")));
    let all = features.chain(signals).chain(types).chain(others.split(',').map(String::from));
    Some(all.map(|definition| format!("#define {definition}\n")).collect())
}

/// By name, all that C can include.
pub fn c_headers() -> impl Iterator<Item = (String, String)> {
    let names = [
        "HsFFI.h",
        "HsBase.h",
        "Rts.h",
        "MachDeps.h",
        "ghcconfig.h",
        "ghcautoconf.h",
        "ghcplatform.h",
        "ghcversion.h",
    ];
    let names = names.into_iter().chain(CONFIGURED.iter().map(|(name, _)| *name));
    names.filter_map(|name| Some((name.to_string(), c_header(name)?)))
}

/// Like [`header`], with those that only C can read.
pub fn c_header(name: &str) -> Option<String> {
    match name {
        "HsFFI.h" => {}
        // Packages include these for the system's headers. What they declare of GHC's runtime is not there.
        "HsBase.h" | "Rts.h" => {
            let system =
                "errno fcntl limits signal stdbool stdio stdlib string sys/stat sys/types time unistd"
                    .split(' ');
            let system: String = system.map(|name| format!("#include <{name}.h>\n")).collect();
            return Some(format!("#include \"HsBaseConfig.h\"\n#include \"HsFFI.h\"\n{system}"));
        }
        "ghcversion.h" => {
            let version =
                |name: &str| hs_to_rust_syntax::PREDEFINED_MACROS.iter().find(|it| it.starts_with(name));
            let macros = ["MIN_VERSION_GLASGOW_HASKELL(", "MIN_VERSION_base(", "__GLASGOW_HASKELL__="]
                .into_iter()
                .filter_map(version);
            return Some(macros.map(|it| format!("#define {}\n", it.replacen('=', " ", 1))).collect());
        }
        _ => return header(name),
    }
    let sized = [8, 16, 32, 64]
        .map(|bits| format!("typedef int{bits}_t HsInt{bits};\ntypedef uint{bits}_t HsWord{bits};\n"));
    let others = "int64_t HsInt,uint64_t HsWord,int64_t HsBool,uint32_t HsChar,float HsFloat,double HsDouble,\
        void *HsPtr,void *HsStablePtr,void (*HsFunPtr)(void)";
    let others: String = others.split(',').map(|declaration| format!("typedef {declaration};\n")).collect();
    Some(format!("#pragma once\n#include <stdint.h>\n#include \"ghcconfig.h\"\n{}{others}", sized.concat()))
}

/// Our own text for one of the headers that GHC installs.
pub fn header(name: &str) -> Option<String> {
    let mut text = String::new();
    let mut define = |name: &str, value: &str| text += &format!("#define {name} {value}\n");
    let (has_machine, has_system, has_platform) = match name {
        "MachDeps.h" => (true, true, false),
        "ghcconfig.h" => (false, true, true),
        "ghcautoconf.h" => (false, true, false),
        "ghcplatform.h" => (false, false, true),
        // Every module has its macros.
        "ghcversion.h" => (false, false, false),
        _ => return configured_header(name),
    };
    let types = C_TYPES.iter().filter(|_| has_system).chain(HASKELL_TYPES.iter().filter(|_| has_machine));
    for (size, ty) in types.flat_map(|(size, types)| types.split(' ').map(move |ty| (size.to_string(), ty))) {
        define(&format!("SIZEOF_{ty}"), &size);
        define(&format!("ALIGNMENT_{ty}"), &size);
    }
    if has_system {
        FEATURES.split_whitespace().for_each(|feature| define(&format!("HAVE_{feature}"), "1"));
        ["TABLES_NEXT_TO_CODE", "USE_LARGE_ADDRESS_SPACE", "STDC_HEADERS"]
            .iter()
            .for_each(|name| define(name, "1"));
    }
    if has_machine {
        define("WORD_SIZE_IN_BITS", "64");
        define("WORD_SIZE_IN_BITS_FLOAT", "64.0");
        define("TAG_BITS", "3");
        define("TAG_MASK", "7");
    }
    for side in ["HOST", "BUILD"].into_iter().filter(|_| has_platform) {
        for (part, value) in [("ARCH", "x86_64"), ("OS", "linux"), ("VENDOR", "unknown")] {
            define(&format!("{side}_{part}"), &format!("{value:?}"));
            define(&format!("{value}_{side}_{part}"), "1");
        }
        define(&format!("x86_64_unknown_linux_{side}"), "1");
        define("GHC_STAGE", "2");
    }
    Some(text)
}
