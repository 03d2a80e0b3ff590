"""A cache may only cost time: what is damaged is not used, and the next build replaces it."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from nettarief.build import cache
from nettarief.core import sql

PARSE = b"select sum(kwh)"
DAMAGE = {
    "a changed bit": lambda content: bytes([content[0] ^ 1]) + content[1:],
    "cut short": lambda content: content[:-1],
    "emptied": lambda content: b"",
}
damages = pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)


@pytest.fixture(autouse=True)
def shared(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "user_cache_path", lambda _: tmp_path / "cache")
    return tmp_path / "cache"


def spoil(folder, damage):
    files = [file for file in folder.rglob("*") if file.is_file()]
    assert files
    for file in files:
        file.write_bytes(damage(file.read_bytes()))


def parse_found(work, left=PARSE):
    """Does as dbt does: reads the parse that is there, and leaves its own."""
    file = work / "target/partial_parse.msgpack"
    with cache.shared_parse(work, "duckdb"):
        found = file.read_bytes() if file.exists() else None
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(left)
    return found


def keep_skeleton(place, version="one"):
    with sql.connect() as connection:
        connection.execute("""
            attach ':memory:' as build; use build; create schema raw; create schema seeds;
            create view raw.readings as select 1 as kwh; create table seeds.rates as select 7 as rate
        """)
        cache.keep_skeleton(version, connection, place / "scratch.duckdb")


@damages
def test_a_damaged_shared_parse_is_not_used_and_heals(tmp_path, shared, damage):
    assert parse_found(tmp_path / "first") is None
    spoil(shared, damage)
    assert parse_found(tmp_path / "second") is None
    assert parse_found(tmp_path / "third") == PARSE


@damages
def test_a_warehouses_damaged_parse_is_not_used_and_heals(tmp_path, shared, damage):
    work = tmp_path / "work"
    parse_found(work)
    spoil(work, damage)
    assert parse_found(work) == PARSE
    spoil(tmp_path, damage)
    (work / "target/partial_parse.msgpack").write_bytes(b"select min(kwh)")
    assert parse_found(work) is None
    spoil(shared, damage)
    assert parse_found(work) == PARSE


@damages
def test_a_damaged_skeleton_is_not_used_and_heals(tmp_path, shared, damage):
    build = tmp_path / "taken.duckdb"
    keep_skeleton(tmp_path)
    spoil(shared, damage)
    assert not cache.take_skeleton("one", build)
    assert not build.exists()
    keep_skeleton(tmp_path)
    assert cache.take_skeleton("one", build)
    with sql.connect(build) as connection:
        assert sql.value(connection, "from seeds.rates") == 7


def test_only_the_last_versions_skeleton_is_kept(tmp_path, shared):
    keep_skeleton(tmp_path, "one")
    keep_skeleton(tmp_path, "two")
    assert [file.name for file in shared.glob("*/*")] == ["two.duckdb"]


def test_refreshes_side_by_side_each_find_a_whole_parse(tmp_path, shared):
    parses = [bytes([number]) * 200_000 for number in range(24)]
    parse_found(tmp_path / "first", parses[0])
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda parse: parse_found(tmp_path / str(parse[0]), parse), parses))
    assert set(found) <= set(parses)
    assert len(list(shared.glob("*/*"))) == 1


def test_a_cache_that_cannot_be_written_is_done_without(tmp_path, shared):
    shared.write_text("not a folder")
    keep_skeleton(tmp_path)
    assert not cache.take_skeleton("one", tmp_path / "taken.duckdb")
    assert [parse_found(tmp_path / "work") for _ in range(2)] == [None, PARSE]
