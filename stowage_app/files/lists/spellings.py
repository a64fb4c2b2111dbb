"""How lists title their columns.

Case, accents, spaces, punctuation and the words in `FILLERS` make no difference. Where two columns mean
the same, a title before a `|` wins over one after it.
"""

from stowage_app.files.lists.fields import Field

FILLERS = """no nos nr nbr num number numero nummer n code codigo cd name un locode unlocode
    of the in de del du di do da d"""

SPELLINGS = {
    Field.ID: """container, container id, cntr, cntr id, ctnr, ctr, cont, cnt, ctn, con,
        cntno, box, box id, unit id, equipment, equipment id, eqp, eq, equip, containernummer,
        containernr, conteneur, contenedor, conteiner, contentor, contenitore, konteyner, kontener,
        kontenera, kontainer, nomor kontainer, so container, so cont, контейнер, номер контейнера,
        контейнера, 箱号, 箱號, 集装箱号, 集装箱箱号, 集装箱编号, 货柜号, 柜号, 櫃號, 貨櫃號碼,
        컨테이너번호, 컨테이너, コンテナ番号, コンテナ
        | id, unit, ref, reference, serial, 编号""",
    Field.PREFIX: "prefix, owner prefix, container prefix, cntr prefix, 箱头",
    Field.CHECK_DIGIT: "cd, check digit, chk digit",
    Field.POL: """pol, load port, loading port, port loading, port load, port lading, ld port, l port,
        departure port, port departure, ladehafen, verladehafen, abgangshafen, laadhaven,
        port chargement, port de chargement, port embarquement, puerto carga, puerto embarque,
        porto embarque, porto carga, porto imbarco, porto carico, yukleme limani, port załadunku,
        pelabuhan muat, cang xep, порт погрузки, порт отправления, 装货港, 装港, 装船港, 起运港, 始发港,
        裝貨港, 裝港, 적재항, 선적항, 積港, 積地, 船積港, 積出港, lastningshamn, lastehavn,
        lastaussatama, λιμάνι φόρτωσης
        | from, from port, port from, load, loading, load at, loaded at, departure, von, 출발항
        | origin, origin port, port origin, origen, origem, origine""",
    Field.POD: """pod, discharge port, discharging port, port discharge, disch port, dis port, disc port,
        dsch port, d port, unloading port, port unloading, unload port, loschhafen, loeschhafen,
        entladehafen, loshaven, port dechargement, port debarquement, puerto descarga,
        puerto desembarque, porto descarga, porto desembarque, porto sbarco, porto scarico,
        tahliye limani, bosaltma limani, port wyładunku, port rozładunku, pelabuhan bongkar, cang do,
        порт выгрузки, порт разгрузки, 卸货港, 卸港, 卸船港, 卸貨港, 양하항, 양륙항, 揚港, 揚地, 荷揚港,
        陸揚港, port unlading, lossningshamn, lossehavn, purkaussatama, λιμάνι εκφόρτωσης
        | to, to port, port to, discharge, disch, discharging, discharge at, unload, arrival port, nach,
        도착항
        | destination, dest, destination port, dest port, port destination, zielhafen, bestimmungshafen,
        destino, puerto destino, porto destino, destinazione, порт назначения, 目的港, 목적항""",
    Field.TYPE: """iso, iso type, type iso, container iso, cntr iso, iso size type, size type, type size,
        tp sz, sz tp, sz ty, ty sz, sz type, tpsz, cntr size type, container size type, container type size,
        equipment size type, eq size type, size type iso, 箱型, 箱型尺寸, 尺寸箱型, 柜型, 櫃型, 규격
        | type, ty, tp, typ, container type, cntr type, ctr type, equipment type, eq type, eqp type,
        box type, containertyp, type conteneur, tipo, tipo contenedor, tip, тип, тип контейнера, 类型,
        타입, タイプ""",
    Field.SIZE: """size, sz, lg, length, len, feet, ft, container size, cntr size, container length,
        equipment size, eq size, grosse, groesse, lange, taille, tamano, tamanho, ukuran, kich co, размер,
        尺寸, 尺码, 箱尺寸, 사이즈, サイズ""",
    Field.TEU: "teu, teus",
    Field.REEFER: """reef alive, operation reefer, operating reefer, live reefer, active reefer,
        reefer live, reefer active, reefer on, reefer plug, needs plug, plug, plugged, power, reqs power,
        requires power
        | reefer, is reefer, reefer flag, rf, reef, refrigerated, kuhlcontainer, frigo, refrigerado, реф,
        冷藏, 冷藏箱, 冷箱, 냉동, リーファー""",
    Field.TEMPERATURE: """temp, temperature, rf temp, reefer temp, reefer temperature, set temp,
        temp set, set point, temp setting, set temperature, temperatur, temperatura, температура, 温度,
        设定温度, 溫度, 온도""",
    Field.STATUS: """f e, e f, f m, fe ind, full empty, empty full, full mt, laden empty, l e, 空重,
        重空, 空重箱, 적공
        | status, sts, freight kind, frght kind, 状态""",
    Field.COUNT: """container count, no of containers, number of containers, number of boxes,
        no of boxes, no of units, cntr count, box count, boxes, containers count, 箱量, 箱数
        | count, qty, quantity, units, anzahl, aantal, quantite, cantidad, quantidade, количество, 数量,
        수량, 本数""",
    Field.NOTE: """note, notes, remark, remarks, rmk, comment, comments, bemerkung, bemerkungen,
        opmerking, remarque, remarques, observaciones, observacoes, примечание, 备注, 備註, 備考, 비고""",
    Field.UNIT: """weight unit, wgt unit, wt unit, vgm unit, uom, weight uom, unit measure, 单位,
        重量单位""",
    Field.POL_CALL: "pol call",
    Field.POD_CALL: "pod call",
    Field.ARRIVAL_STACK: "arrival stack",
    Field.ARRIVAL_TIER: "arrival tier",
    Field.OTHER: """por, place receipt, receipt, fnd, fpod, spod, fdp, opol, pot, final, final pod,
        pod final, final destination, final port, delivery, place delivery, ts port, transhipment port,
        transshipment port, next port, booking, seal, bl, cbm, volume, packages, pkgs, bay, slot,
        stowage, position, 目的地, 交货地, 中转港, 收货地, 件数, 封号, 铅封号, 封条号""",
}

NOT_POL_OR_POD = "final receipt delivery transit transhipment transshipment via next previous country"
"""A title with one of these words may be over ports, but not over the ones that count."""

PORT_PARTS = (
    (Field.POD, "disch unload unlad 卸"),
    (Field.POL, "load lading 装 裝"),
)
"""With a word for 'port', these make an unlisted title one of the two."""

# Weight titles are too many to list, so they are told by the parts in them, the first match deciding.
WEIGHT_PARTS = """weight wgt wght gewicht poids peso masse massa agirlik waga berat luong vikt vekt vægt
    βαροσ вес масса
    总重 毛重 重量 중량 무게"""
WEIGHT_KINDS = (
    (
        Field.OTHER,
        "max payload limit method date time sign person party source class status cutoff verifiedby received "
        "stack overweight imdg dgnet dgweight dggross 方式 时间",
    ),
    (Field.VGM, "vgm verified verifie verificad 验证 核实"),
    (Field.GROSS, "incltare includingtare withtare"),
    (Field.CARGO, "excltare excludingtare withouttare"),
    (Field.TARE, "tare tara empty leer eigen тара тары 皮重 自重 箱皮 자중"),
    (
        Field.CARGO,
        "cargo net goods content ladung waren carga marchandise merce нетто груз "
        "净重 淨重 货重 货物 순중량 화물",
    ),
    (Field.GROSS, "gross grs total ttl brut gesamt lordo брутто 毛重 总重 總重 総重 총중량"),
)
WEIGHT_ALONE = {
    Field.VGM: "vgm, verified gross mass",
    Field.TARE: "tare, tara, container tare, cntr tare, тара, 皮重, 自重, 箱皮重, 자중",
    Field.CARGO: "net, nett, netto, nw, cargo, нетто, 净重, 淨重, 货重",
    Field.GROSS: "gross, gw, gwt, brut, bruto, brutto, брутто, 毛重, 总重, 總重, 总毛重",
    Field.WEIGHT: "wt, mass, 箱重",
}
