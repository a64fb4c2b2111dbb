"""Other names of large container ports, so that a list may name a port that the route only has a code for."""

import re

from stowage_app.files.lists.text_keys import key_of

# The UN/LOCODE, the English name, then any other names and codes in use.
_PORTS = """
CNSHA Shanghai, 上海, 상해, 상하이, Шанхай, CNSHG, CNSGH;
CNNGB Ningbo, 宁波, 寧波, 닝보, 영파, Нинбо, CNNBO, CNNBG;
CNTAO Qingdao, 青岛, 青島, 청도, 칭다오, CNQDG, CNQIN; CNDLC Dalian, 大连, 大連, 대련, CNDAL;
CNXMN Xiamen, 厦门, 廈門, CNXAM; CNTSN Tianjin, 天津, 천진, CNTNJ; CNTXG Xingang, 新港, 天津新港;
CNSZX Shenzhen, 深圳, CNSNZ; CNYTN Yantian, 盐田, 鹽田; CNSHK Shekou, 蛇口; CNNSA Nansha, 南沙;
CNCAN Guangzhou, 广州, 廣州; CNFOC Fuzhou, 福州; CNLYG Lianyungang, 连云港; CNNKG Nanjing, 南京;
CNNTG Nantong, 南通; CNTAG Taicang, 太仓; CNYIK Yingkou, 营口; CNYNT Yantai, 烟台; CNWUH Wuhan, 武汉;
HKHKG Hong Kong, 香港, 홍콩, Гонконг, CNHKG; TWKHH Kaohsiung, 高雄; TWKEL Keelung, 基隆;
TWTXG Taichung, 台中; KRPUS Busan, Pusan, 부산, 釜山; KRINC Incheon, Inchon, 인천, 仁川;
KRKAN Gwangyang, Kwangyang, 광양, 光阳; KRUSN Ulsan, 울산; JPTYO Tokyo, 東京, 东京, 도쿄;
JPYOK Yokohama, 横浜, 横滨; JPNGO Nagoya, 名古屋; JPOSA Osaka, 大阪; JPUKB Kobe, 神戸, 神户;
SGSIN Singapore, Singapur, Singapour, Singapura, 新加坡, 싱가포르, シンガポール, Сингапур;
MYPKG Port Klang, Port Kelang, 巴生; MYTPP Tanjung Pelepas; MYPEN Penang, 槟城;
THLCH Laem Chabang, 林查班; THBKK Bangkok, 曼谷; VNSGN Ho Chi Minh City, Ho Chi Minh, Saigon, 胡志明;
VNHPH Haiphong, 海防; PHMNL Manila, 马尼拉; IDJKT Jakarta, 雅加达; IDSUB Surabaya; LKCMB Colombo, 科伦坡;
INNSA Nhava Sheva; INMUN Mundra; INMAA Chennai; PKKHI Karachi; BDCGP Chattogram, Chittagong;
AEJEA Jebel Ali, 杰贝阿里; SAJED Jeddah; OMSLL Salalah; EGPSD Port Said; NLRTM Rotterdam, 鹿特丹;
BEANR Antwerp, Antwerpen, Anvers, Amberes, 安特卫普; DEHAM Hamburg, Hambourg, Hamburgo, 汉堡;
DEBRV Bremerhaven; GBFXT Felixstowe; GBSOU Southampton; FRLEH Le Havre; ESALG Algeciras; ESVLC Valencia;
ESBCN Barcelona; PTLIS Lisbon, Lisboa; ITGOA Genoa, Genova; GRPIR Piraeus; TRIST Istanbul;
MTMAR Marsaxlokk; PLGDN Gdansk; SEGOT Gothenburg, Göteborg; DKAAR Aarhus; FIHEL Helsinki;
RULED Saint Petersburg, St Petersburg; USLAX Los Angeles, 洛杉矶; USLGB Long Beach, 长滩; USOAK Oakland;
USSEA Seattle; USNYC New York, 纽约; USSAV Savannah; USHOU Houston; CAVAN Vancouver; BRSSZ Santos;
ARBUE Buenos Aires; ZADUR Durban; AUSYD Sydney; AUMEL Melbourne
"""


def _index() -> dict[str, tuple[str, str]]:
    index: dict[str, tuple[str, str]] = {}
    for entry in _PORTS.split(";"):
        code, names = entry.split(maxsplit=1)
        index |= dict.fromkeys(map(key_of, [code, *names.split(",")]), (code, names.split(",")[0].strip()))
    return index


_INDEX = _index()
_WORD_FOR_PORT = re.compile("^portof|(港|港口|항|port)$")


def well_known_port(text: str) -> tuple[str, str] | None:
    """Its code and its English name."""
    key = key_of(text)
    return _INDEX.get(key) or _INDEX.get(_WORD_FOR_PORT.sub("", key))
