"""One invented ship, as STAF and as an Open Vessel Definition."""

import json

STAF = """*SHIP
**CLASS|UNITS|VCG IN USE|TCG IN USE|TCG + DIR|POSITION FORMAT
NORDKAPP|METRIC|STACK|Y|PORT|BAY-STACK-TIER
*SECTION
**STAF BAY|LEVEL|LCG 20|STACK WT 20|STACK WT 40|MAX HEIGHT|PAIRED BAY
01|B|90.0|72,0|-|-|-
01|A|90.0|60,0|-|-|A
03|B|84.0|96,0|120,5|8.40|F
03|A|84.0|60,0|100,0|-|F
07|A|40.0|50,0|-|-|-
*STACK
**STAF BAY|LEVEL|ISO STACK|TOP TIER|BOTTOM TIER|BOTTOM VCG|TCG|ACCEPTS 20|ACCEPTS 40|ACCEPTS 45|STACK WT 20
01|B|01|06|04|4,591|-1,25|Y|N|N|48,0
03|B|01|06|02|2,0|-1,25|Y|N|N|%
01|A|01|102|82|12|-1,25|Y|N|N|%
03|A|01|102|82|12|-1,25|Y|Y|N|%
03|A|03|84|82|12|-3,75|Y|N|N|%
07|A|00|84|82|12|0|Y|N|N|%
*SLOT
**SLOT|ACCEPTS 20|ACCEPTS 40|ACCEPTS 45|REEFER TYPE
030104 030106|Y|Y|N|N
010182|Y|N|N|I
030182|Y|Y|N|I
0301102|Y|Y|Y|N
*LID
**LID ID|STAF BAY|LEVEL|PORT ISO STACK|STBD ISO STACK
X|01|A|02|01
X|03|A|02|01
*END
""".replace("|", "\t")


def _bay(number, level, paired, lcg, weights, rows, **common):
    slots = {
        f"{row:02d}{tier:02d}": {
            "sizes": dict.fromkeys(map(str, sizes), 1),
            "reefer": int(tier == 82 and row == 1),
        }
        for row, (tiers, _) in rows.items()
        for tier, sizes in tiers.items()
    }
    lengths = {str(feet): {"size": feet, "lcg": lcg, "rowWeight": grams} for feet, grams in weights.items()}
    each = {f"{row:02d}": own for row, (_, own) in rows.items()}
    known = {"isoBay": f"{number:03d}", "level": level, "infoByContLength": lengths, "perSlotInfo": slots}
    return (
        known | {"perRowInfo": {"common": common, "each": each}} | ({"pairedBay": paired} if paired else {})
    )


_DECK, _LOW = range(82, 104, 2), dict.fromkeys((82, 84), (20,))
_LIGHT = {"bottomBase": 4591, "rowInfoByLength": {"20": {"size": 20, "rowWeight": 48e6}}}
_LONG = dict.fromkeys(_DECK, (20, 40)) | {102: (20, 40, 45)}
OVD = json.dumps(
    {
        "$schemaId": "IOpenVesselDefinitionV1",
        "shipData": {
            "shipClass": "NORDKAPP",
            "masterCGs": {
                "aboveTcgs": {"00": 0, "01": 1250},
                "belowTcgs": {"01": 1250},
                "bottomBases": {"02": 2000, "82": 12000},
            },
        },
        "baysData": [
            _bay(1, 2, 0, 90_000, {20: 72e6}, {1: ({4: (20,), 6: (20,)}, _LIGHT)}),
            _bay(1, 1, 2, 90_000, {20: 60e6}, {1: (dict.fromkeys(_DECK, (20,)), {})}),
            _bay(
                3,
                2,
                1,
                84_000,
                {20: 96e6, 40: 120.5e6},
                {1: ({2: (20,), 4: (20, 40), 6: (20, 40)}, {})},
                maxHeight=8400,
            ),
            _bay(3, 1, 1, 84_000, {20: 60e6, 40: 100e6}, {1: (_LONG, {}), 3: (_LOW, {"tcg": 3750})}),
            _bay(7, 1, 0, 40_000, {20: 50e6}, {0: (_LOW, {})}),
        ],
        "lidData": [{"portIsoRow": "02", "starboardIsoRow": "01", "startIsoBay": "001", "endIsoBay": "003"}],
    }
)
