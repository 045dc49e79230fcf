"""Vehicle codes: colors (VCO), plate types (LIT), styles (VST), makes (VMA) and models (VMO).

Colors, plate types and styles are complete. Makes and models are the ones common on US roads.
"""

from gateway.ncic.spec.characters import word_set
from gateway.ncic.spec.codes.vehicle_models import MODEL_CODES, MODELS

__all__ = [
    "AFTER_NIEM_3",
    "COLORS",
    "GENERIC_MAKES",
    "MAKES",
    "MODELS",
    "MODEL_CODES",
    "MOTORCYCLE_MAKES",
    "PLATE_TYPES",
    "SNOWMOBILE_MAKES",
    "STYLES",
]


def _named(entries: str) -> dict[str, str]:
    return dict(entry.strip().split(" ", 1) for entry in entries.split(","))


# MUL/COL is one code, though it looks like a two-tone.
COLORS: dict[str, str] = _named("""
    AME amethyst, BGE beige, BLK black, BLU blue, BRO brown, BRZ bronze, CAM camouflage,
    COM chrome, CPR copper, CRM cream, DBL dark blue, DGR dark green, GLD gold, GRN green,
    GRY gray, LAV lavender, LBL light blue, LGR light green, MAR maroon, MUL/COL multicolored,
    MVE mauve, ONG orange, PLE purple, PNK pink, RED red, SIL silver, TAN tan, TEA teal,
    TPE taupe, TRQ turquoise, WHI white, YEL yellow
""")

PLATE_TYPES: frozenset[str] = word_set("""
    AM AP AQ AR AT BU CC CI CL CM CN CO CU DA DB DD DL DP DU DV DX EX FD FG FM HI IP IT JJ LE LF
    LS MC MD MF ML MP MR MV MY NG NP OB OR PC PE PF PH PP PR PS PX RE RV SC SN ST SV TK TL TM TP
    TR TX US VF ZZ
""")

# 2T has left the published list, but MPF 5.1.1 still shows it.
STYLES: frozenset[str] = word_set("""
    1J 1P 2D 2J 2P 2T 3D 3J 3P 4D AC AD AE AI AM AR BA BC BD BG BH BK BP BR BT BU BZ CB CE CG CI
    CK CM CO CR CS CT CV CZ DE DI DN DP DR DS DT DY EB EN EX FB FC FD FL FR FS FT GA GD GE GG GN
    GR HA HD HE HL HM HO HP HR HS HV HY LB LD LF LG LK LL LM LO LP LS LT LV LW MB MC MD MF MH MJ
    MK MO MP MR MS MT MV MY OP PK PL PM PR PT PV RF RO SA SB SC SD SE SG SH SI SM SO SQ SS ST SW
    SY SZ TA TC TD TE TF TH TN TR TT UL UT UV VA VC VN VT WD WE WN WS
""")

_CARS_AND_TRUCKS = _named("""
    ACUR Acura, ALFA Alfa Romeo, AMER American Motors, ASTO Aston Martin, AUDI Audi, BENT Bentley,
    BMW BMW, BUIC Buick, CADI Cadillac, CHEV Chevrolet, CHRY Chrysler, DAEW Daewoo, DATS Datsun,
    DODG Dodge, EGIL Eagle, FERR Ferrari, FIAT Fiat, FORD Ford, FRHT Freightliner, FSKR Fisker,
    GENS Genesis, GEO Geo, GMC GMC, HINO Hino, HOND Honda, HUMM Hummer, HYUN Hyundai,
    INFI Infiniti, INTL International, ISU Isuzu, JAGU Jaguar, JEEP Jeep, KIA Kia, KW Kenworth,
    LAMO Lamborghini, LEXS Lexus, LINC Lincoln, LNDR Land Rover, LOTU Lotus, MACK Mack,
    MASE Maserati, MAZD Mazda, MCLA McLaren, MERC Mercury, MERZ Mercedes-Benz, MITS Mitsubishi,
    MNNI Mini, NISS Nissan, OLDS Oldsmobile, PLSR Polestar, PLYM Plymouth, PONT Pontiac,
    PORS Porsche, PTRB Peterbilt, RAM Ram, ROL Rolls-Royce, SAA Saab, SCIO Scion, SMRT Smart,
    STRN Saturn, SUBA Subaru, SUZI Suzuki, TESL Tesla, TOYT Toyota, VOLK Volkswagen, VOLV Volvo,
    WINN Winnebago, WSTR Western Star
""")

_POWERSPORTS = _named("""
    APRI Aprilia, ARCA Arctic Cat, BOMB Bombardier Ski-Doo, BUEL Buell, CANA Can-Am, DUCA Ducati,
    HD Harley-Davidson, HSQV Husqvarna, INDI Indian, KAWK Kawasaki, KTM KTM, MOGU Moto Guzzi,
    POLS Polaris, TRUM Triumph Motorcycles, VCTY Victory, VESP Vespa, YAMA Yamaha
""")

_SNOWMOBILES = _named("""
    ALPN Alpina Snowmobiles, CRZM Crazy Mountain, SKIR Skiroule, SNOJ Sno-Jet,
    VKNG Viking Snowmobiles
""")

# MPF 1.9: these stand for a kind of vehicle whose maker has no code.
GENERIC_MAKES: dict[str, str] = _named("""
    AERO aircraft, ASVE assembled vehicle, ATV all-terrain vehicle, COEQ construction equipment,
    CYCL motorcycle, FARM farm or garden equipment, HMDE homemade trailer, SNOW snowmobile,
    SPEC special vehicle, TRLR trailer, TRUK truck
""")

MAKES: dict[str, str] = _CARS_AND_TRUCKS | _POWERSPORTS | _SNOWMOBILES | GENERIC_MAKES

# Makers of motorcycles, all-terrain vehicles or snowmobiles, whatever else they build.
MOTORCYCLE_MAKES: frozenset[str] = word_set("BMW HOND SUZI").union(_POWERSPORTS, _SNOWMOBILES)

# Makers of nothing but snowmobiles.
SNOWMOBILE_MAKES: frozenset[str] = frozenset(_SNOWMOBILES)

# Our codes that the NIEM 3 code schema lacks, which its code elements therefore cannot carry.
AFTER_NIEM_3: dict[str, frozenset[str]] = {
    "VMA": word_set("CRZM GENS PLSR"),
    "VMO": word_set("""
        428 435 86 9OA ART ATV AV BLT CAS CE CHR CL2 CLS CLY CT6 CX3 CXP CYL DUN E25 E40 ECS ETN FE
        FPC FX5 G30 G70 G80 G90 GDR GK3 GLB GOF GRT GTO HRV I3 I8 IA IM INQ IPC IS2 K90 KIC KON
        LC5 LS5 LVT M2 M37 M4 M56 MCN MKC NAU NEX NRO NX2 NX3 OOO Q3 Q40 Q70 Q8 QX3 R30 R55 RC3
        REP RS3 S3 SKT SKW SPK SQ5 STG STV T3 TEL TL TLX TOY TRW TX U25 UX2 V60 VLR WHE WRX X1
        X2 X4 X7 XC4 XT4 XT5
    """),
    "VST": word_set("DN LO"),
    "LIT": frozenset(),
    "VCO": frozenset(),
}
