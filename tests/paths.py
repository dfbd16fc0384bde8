from pathlib import Path

ROOT = Path(__file__).parent.parent
DATA = ROOT / "data"
MILWAUKEE = DATA / "milwaukee.toml"
