//! The database in `TZDIR`. Each look-up is a process, as the variable is the whole process's.

use std::fs;

use roundel::Error;

use crate::toolchain::{Link, program, project, run, scratch};

#[test]
fn tzdir_comes_first_and_a_damaged_file_has_its_status() {
    let folder = scratch("zone-files");
    fs::create_dir_all(folder.join("Europe")).unwrap();
    let tokyo = fs::read("/usr/share/zoneinfo/Asia/Tokyo").unwrap();
    let mut wild = tokyo.clone();
    let rule = wild.len() - "JST-9\n".len();
    wild.splice(rule.., *b"JST-99\n");
    let files: [(&str, &[u8]); 7] = [
        ("Europe/Paris", &tokyo),
        ("Own", &tokyo),
        ("Empty", b""),
        ("Text", b"not a zone"),
        ("Cut", &tokyo[..tokyo.len() / 2]),
        ("Unended", &tokyo[..tokyo.len() - 1]),
        ("Wild", &wild),
    ];
    for (name, contents) in files {
        fs::write(folder.join(name), contents).unwrap();
    }

    let mut offsets = program("c99", &project("tests/native/offsets.c"), Link::Static, "offsets");
    let names = ["europe/PARIS", "Own", "Europe/Berlin", "Empty", "Text", "Cut", "Unended", "Wild"];
    let damaged = format!("status {}\n", Error::BadZoneFile as i32);
    assert_eq!(
        run(offsets.args(names).env("TZDIR", folder)),
        format!("32400\n32400\n3600\n{}", damaged.repeat(5))
    );
}
