"""Machine code for `primitives`. LLVM splits the vectors to suit the processor."""

from __future__ import annotations

from typing import Any

import numpy as np
from llvmlite import ir  # type: ignore[import-untyped]
from numba import types
from numba.extending import intrinsic

from wheelsep.separation.kernels import primitives


def _lane_count(row: Any) -> int:
    return 8 * primitives.VECTOR_BYTES // int(row.dtype.bitwidth)


def _select(typing: Any, condition: Any, yes: Any, no: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        chosen = builder.select(*args)
        chosen.set_metadata("unpredictable", builder.module.add_metadata([]))
        return chosen

    return types.int64(types.boolean, types.int64, types.int64), generate


def _trailing_zeros(typing: Any, mask: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.cttz(args[0], ir.IntType(1)(1))

    return types.int64(types.int64), generate


def _min_plus(typing: Any, rows: Any, at: Any, pivot: Any, to_even: Any, to_odd: Any) -> Any:
    count, word = _lane_count(rows), ir.IntType(32)
    vector = ir.VectorType(ir.IntType(rows.dtype.bitwidth), count)

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = context.make_array(rows)(context, builder, args[0]).data

        def pair_at(position: Any) -> list[Any]:
            start = builder.gep(data, [position])
            ends = start, builder.gep(start, [word(count)])
            return [builder.bitcast(end, vector.as_pointer()) for end in ends]

        def spread(value: Any) -> Any:
            one_lane = builder.insert_element(vector(None), value, word(0))
            return builder.shuffle_vector(one_lane, one_lane, ir.VectorType(word, count)(None))

        walks = [builder.load(place, align=1) for place in pair_at(args[2])]
        for place, order in zip(pair_at(args[1]), (walks, walks[::-1]), strict=True):
            least = builder.load(place, align=1)
            for step, walk in zip(args[3:], order, strict=True):
                total = builder.add(spread(step), walk)
                least = builder.select(builder.icmp_unsigned("<", total, least), total, least)
            builder.store(least, place, align=1)
        return context.get_dummy_value()

    return types.none(rows, types.int64, types.int64, rows.dtype, rows.dtype), generate


select: Any = intrinsic(_select)
trailing_zeros: Any = intrinsic(_trailing_zeros)
vector_min_plus: Any = intrinsic(_min_plus)


def _narrow(row: Any, value: Any) -> Any:
    kind = row.dtype
    return lambda row, value: kind(value)


def _lanes(row: Any) -> Any:
    count = _lane_count(row)
    return lambda row: count


# For each primitive, a function from Numba's argument types to an implementation.
IMPLEMENTATIONS: dict[Any, Any] = {
    primitives.index: lambda position: lambda position: np.uint64(position),
    primitives.choose: lambda a, b, c: lambda a, b, c: select(a, b, c),
    primitives.lowest_bit: lambda mask: lambda mask: trailing_zeros(mask),
    primitives.narrow: _narrow,
    primitives.lanes: _lanes,
    primitives.min_plus: lambda a, b, c, d, e: lambda a, b, c, d, e: vector_min_plus(a, b, c, d, e),
}
