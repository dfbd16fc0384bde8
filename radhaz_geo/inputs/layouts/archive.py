"""Zip and KMZ files, unpacked under names of our own."""

import shutil
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from radhaz_geo.errors import InputError
from radhaz_geo.inputs.layouts.draft import MAX_FILE_BYTES, Draft
from radhaz_geo.inputs.layouts.gdal import SHAPEFILE_PARTS

ZIP_MAGIC = b"PK"
MAX_MEMBERS = 1_000
_LAYERS = (".shp", ".kml", ".gpkg", ".geojson", ".osm")
_UNREAD_LAYERS = (".zip", ".kmz", ".vrt", ".json", ".gml", ".tab", ".mif", ".dxf", ".dwg", ".csv")


def unpack(path: Path, folder: Path, draft: Draft) -> list[tuple[str, Path]]:
    """The archive's layers: the name of each, and where it now is."""
    try:
        with zipfile.ZipFile(path) as archive:
            stems: dict[str, int] = {}
            layers = []
            for name, member in _wanted(archive, draft):
                number = stems.setdefault(str(name.with_suffix("")).casefold(), len(stems))
                target = folder / f"{number}{name.suffix.lower()}"
                if target.exists():
                    raise InputError(f"The archive holds {name} twice.", "Remove one.")
                with archive.open(member) as packed, target.open("wb") as unpacked:
                    shutil.copyfileobj(packed, unpacked)  # stops at the declared size
                if target.suffix in _LAYERS:
                    layers.append((str(name), target))
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OverflowError):
        raise InputError(
            "The archive is damaged or needs a password.", "Unpack it, and name the files in it."
        ) from None
    if not layers:
        raise InputError("The archive holds no layout.", f"It needs one of {', '.join(_LAYERS)}.")
    return layers


def _wanted(archive: zipfile.ZipFile, draft: Draft) -> list[tuple[PurePosixPath, zipfile.ZipInfo]]:
    if len(archive.infolist()) > MAX_MEMBERS:
        raise InputError(
            f"The archive holds more than {MAX_MEMBERS:,} files.", "Pack only the layout."
        )
    wanted = []
    for member in archive.infolist():
        name = PurePosixPath(member.filename.replace("\\", "/"))
        if member.is_dir() or name.name.startswith("._"):  # macOS packs a twin of each file
            continue
        if name.suffix.lower() in _LAYERS + SHAPEFILE_PARTS:
            wanted.append((name, member))
        elif name.suffix.lower() in _UNREAD_LAYERS:
            draft.warn("Some files in the archive are not read.", str(name))
    if sum(member.file_size for _, member in wanted) > MAX_FILE_BYTES:
        raise InputError(
            f"The archive expands to more than {MAX_FILE_BYTES // 10**6} MB.",
            "Clip the layout to the part of the airport that you work on.",
        )
    # Python cannot bound the memory that the other methods take to unpack.
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for _, m in wanted):
        raise InputError(
            "The archive uses an unusual compression.", "Unpack it, and name the files in it."
        )
    return wanted
