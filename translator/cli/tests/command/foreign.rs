//! C beside Haskell.

use crate::folder::folder;

const PROGRAM: &str = r#"{-# LANGUAGE CApiFFI #-}
import Foreign
import Foreign.C
import Scale
foreign import ccall total :: Ptr CInt -> CSize -> IO CLong
foreign import capi "own.h value START" start :: CInt
foreign import capi "own.h TWICE" twice :: CDouble -> CDouble
main = withArray [1, 2, 3] (`total` 3) >>= \n -> print (n, start, twice 1.25, scale 2)
"#;

const FILES: [(&str, &str); 7] = [
    ("Main.hs", PROGRAM),
    ("own.h", "#define START 100\n#define TWICE(x) (2 * (x))\n"),
    (
        "own.c",
        "#include \"own.h\"\nlong total(int *p, unsigned long n) { return n ? *p + total(p + 1, n - 1) : START; }\n",
    ),
    (
        "scale/scale.cabal",
        "name: scale\nversion: 1\nlibrary\n  exposed-modules: Scale\n  c-sources: c/own.c\n  include-dirs: include\n  cc-options: -DEXTRA=1\n",
    ),
    ("scale/Scale.hs", "module Scale where\nforeign import ccall scale :: Int -> Int\n"),
    ("scale/c/own.c", "#include \"factor.h\"\nlong scale(long n) { return FACTOR * n + EXTRA; }\n"),
    ("scale/include/factor.h", "#define FACTOR 7\n"),
];

#[test]
fn the_c_of_a_program_and_of_its_packages_is_built_and_rebuilt() {
    let folder = folder(&FILES);
    let run = || folder.run("run Main.hs own.c --package scale").expect(0, &[]).stdout;
    assert_eq!(run(), "(106,100,2.5,15)\n");
    folder.put("scale/include/factor.h", "#define FACTOR 8\n");
    assert_eq!(run(), "(106,100,2.5,17)\n");
}

#[test]
fn an_edit_overrides_a_foreign_import() {
    let program = "foreign import ccall absent :: Int -> Int\nmain = print (absent 21)\n";
    let rust = "use hs_to_rust_runtime::{Int, int};\npub fn double(n: Int) -> Int { int(n.get() * 2) }\n";
    let cargo =
        "[package]\nname = \"native\"\nedition = \"2024\"\n[dependencies]\nhs-to-rust-runtime = \"0.1\"\n";
    let folder = folder(&[
        ("Main.hs", program),
        ("edits", "bind value Main.absent = native::double"),
        ("native/Cargo.toml", cargo),
        ("native/src/lib.rs", rust),
    ]);
    assert_eq!(folder.run("run Main.hs -e edits --handwritten native").expect(0, &[]).stdout, "42\n");
}

#[test]
fn a_type_that_c_cannot_take_is_refused_at_the_import() {
    folder(&[("M.hs", "module M where\nforeign import ccall puts :: String -> IO ()\n")])
        .run("check M.hs")
        .expect(1, &["--> M.hs:2:"]);
}
