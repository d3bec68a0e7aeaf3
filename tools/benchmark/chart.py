"""A bar chart of ratios, as SVG."""

import math
from collections.abc import Mapping

_LEFT, _WIDTH, _ROW, _TOP = 130, 500, 22, 34


def draw(ratios: Mapping[str, float]) -> str:
    unit, bottom = _WIDTH / math.ceil(max(ratios.values())), _TOP + _ROW * len(ratios)
    size = f'width="{_LEFT + _WIDTH + 60}" height="{bottom + 26}"'
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13" fill="#222">',
             f'<rect {size} fill="#fff"/>',
             f'<text x="{_LEFT}" y="20" font-weight="bold">Frame rate, as a multiple of llvmpipe’s</text>']
    for row, (name, ratio) in enumerate(sorted(ratios.items(), key=lambda item: -item[1])):
        y = _TOP + _ROW * row
        lines += [f'<text x="{_LEFT - 8}" y="{y + 13}" text-anchor="end">{name.replace("_", " ")}</text>',
                  f'<rect x="{_LEFT}" y="{y}" width="{unit * ratio:.0f}" height="17" fill="#1f6fa8"/>',
                  f'<text x="{_LEFT + unit * ratio + 6:.0f}" y="{y + 13}">{ratio:.1f}×</text>']
    lines += [f'<path d="M{_LEFT + unit:.0f} {_TOP - 4}V{bottom + 2}" stroke="#e08a1e" stroke-width="2"/>',
              f'<text x="{_LEFT + unit:.0f}" y="{bottom + 17}" text-anchor="middle">llvmpipe</text>', "</svg>"]
    return "\n".join(lines) + "\n"
