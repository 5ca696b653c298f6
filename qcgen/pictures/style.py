"""The colours and settings that all pictures share."""

from typing import Any

INK = "#1d2733"
MUTED = "#66727f"
FAINT = "#cdd4dc"
GRID = "#e9edf1"
# The pair stays apart for the common kinds of colour blindness.
UNCONNECTED = "#e2711d"
CONNECTED = "#1668b0"

GROUP_COLOURS = (
    CONNECTED,
    UNCONNECTED,
    "#12946f",
    "#b8509a",
    "#7a5bc7",
    "#a88400",
    "#2a9db5",
    "#c23b3b",
    "#5f8a1e",
    "#7d5a3c",
)

STYLE: dict[str, Any] = {
    "svg.hashsalt": "qcgen",
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
    # A label such as "$5 to $9" is text, not mathematics.
    "text.parse_math": False,
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "font.size": 9.5,
    "text.color": INK,
    "axes.edgecolor": FAINT,
    "axes.labelcolor": MUTED,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": GRID,
    "xtick.color": FAINT,
    "ytick.color": FAINT,
    "xtick.labelcolor": MUTED,
    "ytick.labelcolor": MUTED,
    "legend.frameon": False,
}
