"""tests/api/released.rs records every public name of the crate, by rustdoc's own list of them."""

import json
import re

from tools import PROJECT, UNOPTIMISED, run

#: rustdoc lists these, though no program can name them: the compiler's traits, and private items.
UNNAMEABLE = {"StructuralPartialEq", "TrivialClone"}
UNNAMEABLE |= {"Biased", "Count", "Element", "to_lane", "from_lane"}


def public_names():
    """Each is an item's name, and the type that it belongs to, if any."""
    as_json = "-Zunstable-options", "--output-format=json"
    run("cargo", "rustdoc", "--locked", "--lib", *as_json, RUSTC_BOOTSTRAP=1, **UNOPTIMISED)
    items = json.loads((UNOPTIMISED["CARGO_TARGET_DIR"] / "doc/roundel.json").read_text())["index"]
    items = {item["id"]: item for item in items.values() if item["crate_id"] == 0}
    owners = {}
    for item in items.values():
        ((kind, details),) = item["inner"].items()
        if kind == "impl":
            owner = details["for"].get("resolved_path", {}).get("path", "").split("::")[-1]
            members, trait = details["items"], details["trait"]
            if trait and not details["blanket_impl"] and not details["is_synthetic"]:
                yield trait["path"].split("::")[-1], owner
            owners |= dict.fromkeys(members, None if trait else owner)
        elif kind == "enum":
            owners |= dict.fromkeys(details["variants"], item["name"])
        elif kind == "struct":
            owners |= dict.fromkeys(
                details["kind"].get("plain", {}).get("fields", []), item["name"]
            )
    for number, item in items.items():
        if item["name"] and "module" not in item["inner"] and owners.get(number, "") is not None:
            yield item["name"], owners.get(number, "")


def test_every_public_name_is_recorded():
    record = re.sub("//.*", "", (PROJECT / "tests/api/released.rs").read_text())
    statements = [set(re.findall(r"\w+", each)) for each in record.split(";")]
    # The macro for the first enums checks these for each.
    for words in statements:
        if "exhaustive" in words:
            words |= {"ALL", "Copy", "Debug", "Eq", "TryFrom"}
        words |= {"Clone"} if "Copy" in words else set()
        words |= {"PartialEq"} if "Eq" in words else set()
        words |= {"Display"} if "error" in words else set()
    names = {(name, owner) for name, owner in public_names() if not {name, owner} & UNNAMEABLE}
    assert {("apply_time", "Rule"), ("FromStr", "Mode"), ("roundel_round", "")} <= names
    missing = [
        f"{owner}::{name}"
        for name, owner in sorted(names)
        if not any({name, owner} - {""} <= words for words in statements)
    ]
    assert not missing
