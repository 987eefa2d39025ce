//! Packages by name, from a mirror on loopback.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex};
use std::{fs, thread};

use crate::folder::{Folder, Outcome, folder};

struct Mirror {
    folder: Folder,
    url: String,
    requests: Arc<Mutex<Vec<String>>>,
}

impl Mirror {
    /// It has `top`, which needs `used` and `idle`. A project beside it freezes all three.
    fn new() -> Mirror {
        let folder = folder(&[
            ("hs-to-rust.toml", "packages = [\"top\"]\nroots = [\"Top\"]\n"),
            (
                "cabal.project.freeze",
                "constraints: any.top ==1.0, any.used ==1.0,\n  any.idle ==1.0, any.base ==4.15.1.0\n",
            ),
        ]);
        let (listener, requests) =
            (TcpListener::bind("127.0.0.1:0").unwrap(), Arc::new(Mutex::new(Vec::new())));
        let (url, served, seen) =
            (format!("http://{}", listener.local_addr().unwrap()), folder.path("served"), requests.clone());
        thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let lines: Vec<_> = BufReader::new(&stream)
                    .lines()
                    .map(Result::unwrap)
                    .take_while(|line| !line.is_empty())
                    .collect();
                let path = lines[0].split(' ').nth(1).unwrap();
                seen.lock().unwrap().push(path.to_string());
                let file = fs::read(served.join(path.rsplit('/').next().unwrap()));
                let (status, body) = file.map_or(("404 Not Found", Vec::new()), |bytes| ("200 OK", bytes));
                write!(stream, "HTTP/1.1 {status}\r\nContent-Length: {}\r\n\r\n", body.len()).unwrap();
                stream.write_all(&body).unwrap();
            }
        });
        let mirror = Mirror { folder, url, requests };
        mirror.publish("top", "Top", "base, idle, used < 2", "import Used\ntop = used");
        mirror.publish("used", "Used", "base", "used = 'a'");
        mirror.publish("idle", "Idle", "base", "");
        mirror
    }

    fn publish(&self, name: &str, module: &str, dependencies: &str, code: &str) {
        let cabal = format!(
            "name: {name}\nversion: 1.0\nlibrary\n  exposed-modules: {module}\n  build-depends: {dependencies}\n"
        );
        self.folder.put(&format!("made/{name}-1.0/{name}.cabal"), cabal);
        self.folder.put(&format!("made/{name}-1.0/{module}.hs"), format!("module {module} where\n{code}\n"));
        self.folder
            .shell(&format!("mkdir -p served && tar czf served/{name}-1.0.tar.gz -C made {name}-1.0"))
            .expect(0, &[]);
    }

    fn run(&self, arguments: &str) -> Outcome {
        self.folder.shell(&format!(
            "HS_TO_RUST_PACKAGE_PATH= HS_TO_RUST_CACHE=cache HS_TO_RUST_HACKAGE={} hs-to-rust {arguments}",
            self.url
        ))
    }
}

#[test]
fn only_what_is_reached_is_fetched_and_then_it_is_locked() {
    let mirror = Mirror::new();
    mirror.run("check --offline").expect(1, &["top-1.0 is not in the cache"]);
    mirror.run("check").expect(0, &["downloading top-1.0", "downloading used-1.0"]);
    assert_eq!(mirror.run("check --offline").expect(0, &[]).stderr, "");
    assert_eq!(
        *mirror.requests.lock().unwrap(),
        ["/package/top-1.0/top-1.0.tar.gz", "/package/used-1.0/used-1.0.tar.gz"]
    );

    let (lock, archive) = (
        mirror.folder.read("hs-to-rust.lock"),
        fs::read(mirror.folder.path("served/used-1.0.tar.gz")).unwrap(),
    );
    assert!(
        lock.contains("version = 1\n")
            && lock.contains(&hs_to_rust::digest(&archive))
            && !lock.contains("idle"),
        "{lock}"
    );
    mirror.publish("used", "Used", "base", "used = 'b'");
    fs::remove_dir_all(mirror.folder.path("cache")).unwrap();
    mirror
        .run("check")
        .expect(1, &["cannot get the source of used-1.0", "is on record", "`top` needs `used`"]);
    assert!(
        mirror.folder.read("hs-to-rust.lock") == lock
            && !mirror.folder.path("cache/packages/used-1.0").exists()
    );

    mirror.folder.put("hs-to-rust.lock", lock.replace("version = 1\n", "version = 2\n"));
    mirror.run("check").expect(1, &["this lock file has version 2", "hs-to-rust.lock:2"]);
}

#[test]
fn given_folders_come_before_any_download() {
    let mirror = Mirror::new();
    for given in ["made", "served"] {
        mirror.run(&format!("check --package-dir {given}")).expect(0, &[]);
    }
    assert!(mirror.requests.lock().unwrap().is_empty());
}

#[test]
fn a_package_that_is_imported_but_not_used_may_be_missing() {
    let mirror = Mirror::new();
    mirror.publish("top", "Top", "base, used", "import Used\ntop = show 'a'");
    fs::remove_file(mirror.folder.path("served/used-1.0.tar.gz")).unwrap();
    mirror.run("check").expect(0, &["warning: cannot get the source of used-1.0"]);
    mirror.folder.put("hs-to-rust.toml", "packages = [\"top\"]\n");
    mirror.run("check").expect(1, &["error: cannot get the source of used-1.0"]);
}

#[test]
fn a_faulty_archive_is_refused() {
    let mirror = Mirror::new();
    mirror.folder.put("served/top-1.0.tar.gz", "no archive");
    mirror.run("check").expect(1, &["cannot unpack top-1.0"]);
    fs::copy(mirror.folder.path("served/idle-1.0.tar.gz"), mirror.folder.path("served/top-1.0.tar.gz"))
        .unwrap();
    mirror.run("check").expect(1, &["does not hold top-1.0"]);

    mirror.folder.put("served/split-0.2.3.5.tar.gz", "not the pinned one");
    mirror.run("check --manifest /dev/null --package split").expect(1, &["is on record"]);
    mirror
        .run("check --manifest /dev/null --package split-9")
        .expect(1, &["cannot get the source of split-9", "404"]);
    mirror.run("check --manifest /dev/null --package aesno").expect(1, &["did you mean `aeson`?"]);
}
