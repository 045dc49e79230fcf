"""What people call makes and models, beyond the names in the code tables."""

from gateway.ncic.spec.codes.vehicles import GENERIC_MAKES, MAKES, MODELS
from gateway.wording.vehicle.phrases import by_key, key, keys

_OTHER_MAKE_NAMES = {
    "ACUR": "Accura",
    "ALFA": "Alpha Romeo",
    "AMER": "AMC",
    "BMW": "Beemer, Beamer, Bimmer",
    "BUIC": "Buik",
    "CADI": "Caddy, Caddie, Cadilac, Cadillic, Caddilac, Caddillac",
    "CHEV": "Chevy, Chevie, Cheverolet, Chevorlet, Chevrolette, Cheverlot, Chevolet",
    "CHRY": "Chrys, Crysler, Chrystler, Chysler, Chrylser",
    "FRHT": "Frieghtliner",
    "HD": "Harley",
    "HYUN": "Hundai, Hyundia, Hyndai, Hyunday, Hunday, Huyndai, Hyandai, Hyudai",
    "INFI": "Infinity",
    "ISU": "Izuzu, Izusu",
    "JAGU": "Jag",
    "LAMO": "Lambo",
    "LEXS": "Lexis, Lexas, Lexux",
    "LINC": "Lincon, Licoln",
    "MASE": "Maseratti, Mazerati",
    "MAZD": "Madza, Masda",
    "MERZ": "Mercedes, Benz, Mercedez, Mercedez-Benz, Mercades",
    "MITS": "Mitsu, Mitsubushi, Mitsibishi, Mitsubichi, Mitzubishi",
    "NISS": "Nisan, Nissian, Nisson, Nissen",
    "PLYM": "Plymoth",
    "PONT": "Pontiak, Pontaic",
    "PORS": "Porshe, Porche, Porsh",
    "PTRB": "Peterbuilt",
    "SUBA": "Suburu, Subaro, Subura",
    "TOYT": "Toyta, Toyoto, Toyata, Toyoda, Toytoa",
    "VOLK": "VW, Volks, Volkswagon, Volkwagen, Volkwagon, Voltswagon",
}

# Spellings, nicknames, and the variants that NCIC files under the same code.
_OTHER_MODEL_NAMES = {
    "BMW": {
        "323": "323ci, 323is",
        "325": "325ci, 325xi",
        "328": "328is, 328d",
        "330": "330ci, 330xi",
        "335": "335xi",
        "528": "528xi",
        "530": "530xi",
        "745": "745li",
        "750": "750li, 750il",
        "X5": "X5M",
    },
    "BUIC": {"LES": "LaSabre, LeSaber", "PRK": "Park Ave", "RNR": "Ranier"},
    "CADI": {"DEV": "Sedan DeVille, Coupe DeVille", "SEV": "Seville STS, Seville SLS"},
    "CHEV": {
        "C15": "C1500, K1500, CK1500",
        "C25": "C2500, K2500, CK2500",
        "C35": "C3500, K3500, CK3500",
        "CAM": "Camero",
        "CAV": "Cavelier",
        "CRZ": "Cruz",
        "CVT": "Vette",
        "LMA": "Lumina van",
        "MAL": "Malibu Maxx",
        "PRI": "Prism",
        "SLV": "Silvarado, Silverodo",
        "SUB": "Surburban",
    },
    "CHRY": {"300": "300M, 300C", "TNC": "Town n Country, Town Country, T&C"},
    "DODG": {
        "CVN": "Grand Caravan",  # the long-wheelbase Caravan
        "R15": "1500",
        "R25": "2500",
        "R35": "3500",
        "R45": "4500",
        "R55": "5500",
        "V15": "Ram Van 1500, 1500 van",
        "V25": "Ram Van 2500, 2500 van",
        "V35": "Ram Van 3500, 3500 van",
    },
    "FIAT": {"124": "124 Spider", "500": "500C, 500L, 500X"},
    "FORD": {
        "500": "500",
        "BRO": "Bronco II",
        "CVC": "Crown Vic",
        "E45": "E-450",
        "EC1": "E-150, Econoline 150, E-150 Econoline",
        "EC2": "E-250, Econoline 250, E-250 Econoline",
        "EC3": "E-350, Econoline 350, E-350 Econoline",
        "TAU": "Taurus X, Tarus",
        "THU": "T-Bird",
        "WIN": "Winstar",
        "XST": "Sport Trac, Sport Track, Explorer Sport Track",
    },
    "GEO": {"PRI": "Prism"},
    "GMC": {"SAV": "Savanna, Savannah", "SRA": "Seirra"},
    "HOND": {
        "ACC": "Acord, Accord Crosstour, Crosstour",
        "CIV": "CRX, Del Sol, Civic del Sol",
        "ODY": "Odessey, Odyssy, Oddysey, Odysey, Odessy",
    },
    "HYUN": {"ELN": "Elentra", "SFE": "Sante Fe", "TCN": "Tuscon", "XG": "XG300, XG350"},
    "JEEP": {"CHK": "Cheroke", "GCH": "Gr Cherokee, Grand Cheroke, Grand Cherokee L"},
    "KIA": {"SOR": "Sorrento"},
    "LEXS": {"250": "ES 250", "NX3": "NX 300h", "RX4": "RX 400"},
    "LNDR": {"EVQ": "Range Rover Evoque", "VLR": "Range Rover Velar"},
    "MAZD": {"MIA": "MX-5, MX-5 Miata, Miata MX-5", "MZ2": "2", "MZ3": "3", "MZ5": "5", "MZ6": "6"},
    "MERC": {"GMQ": "Grand Marquee, Gran Marquis"},
    "MERZ": {"350": "S350, SLK350", "G35": "GL350", "GL4": "GLS450"},
    "MITS": {"ECL": "Eclipse Cross, Eclipse Spyder", "LAN": "Lancer Evolution, Lancer Evo"},
    "MNNI": {
        "CLB": "Mini Clubman, Cooper Clubman, Mini Cooper Clubman",
        "CPR": "Mini Cooper",
        "CTY": "Mini Countryman, Cooper Countryman, Mini Cooper Countryman",
        "PCM": "Mini Paceman",
    },
    "NISS": {"ALT": "Ultima", "RGE": "Rouge, Rogue Select", "VRS": "Versa Note", "XTR": "Exterra"},
    "OLDS": {"88": "Eighty-Eight", "98": "Ninety-Eight", "CUT": "Cutlass Ciera, Cutlass Supreme"},
    "PONT": {"AZT": "Aztec", "FBD": "Trans Am, Firebird Trans Am"},
    "PORS": {"911": "911 Carrera"},
    "RAM": {
        "150": "Ram 1500",
        "250": "Ram 2500",
        "350": "Ram 3500",
        "450": "Ram 4500",
        "550": "Ram 5500",
        "PRM": "Ram ProMaster, Ram 1500 ProMaster, Ram 2500 ProMaster, Ram 3500 ProMaster",
    },
    "STRN": {"SC": "SC1, SC2", "SL": "SL1, SL2"},
    "SUBA": {
        "CTK": "XV Crosstrek, Crosstrek XV",
        "FOR": "Forrester",
        "LEG": "Legacy Outback",
        "TRB": "B9 Tribeca",
        "WRX": "WRX STI, Impreza WRX",
    },
    "TESL": {"T3": "3", "TS": "S", "TX": "X"},
    "TOYT": {
        "4RN": "Four Runner, Forerunner",
        "CAM": "Camery",
        "COA": "Corrola, Corola, Carolla, Corrolla, Corolla iM",
        "SOL": "Camry Solara",
    },
    "VOLK": {"BUG": "Bug, New Beetle, Super Beetle, Beatle", "GOL": "Golf GTI, Golf R, e-Golf"},
}

# Models and families with no one code. Knowing them keeps a Bronco Sport from being read as a
# Bronco in Sport trim, and lets "Tesla Model Y" still give its make.
_UNCODED_MODELS = {
    "AUDI": "e-tron GT",
    "BMW": "3 Series, 4 Series, 5 Series, 7 Series",
    "BUIC": "Encore GX, Envista",
    "CADI": "CT4, CT5, Lyriq",
    "CHEV": "Bolt EUV, S-10 Blazer, 1500, 2500, 3500",
    "DODG": "Ram, Hornet",
    "FORD": "Bronco Sport, Mustang Mach-E, Mach-E, Econoline, F-Series",
    "GENS": "GV70, GV80",
    "GMC": "1500, 2500, 3500",
    "HYUN": "Ioniq 5, Ioniq 6, Santa Cruz, Venue",
    "JEEP": "Grand Wagoneer, Wagoneer S",
    "KIA": "K4, K5, Seltos, Carnival, EV6, EV9",
    "LEXS": "ES, GS, GX, IS, NX, RX, ES 300h, NX 350",
    "LNDR": "Range Rover Sport",
    "MAZD": "CX-30, CX-50, CX-70, CX-90",
    "MERZ": "C-Class, E-Class, S-Class, G-Class, E450",
    "MITS": "Outlander Sport",
    "NISS": "Ariya, Pathfinder Armada",
    "RAM": """ProMaster City, Ram ProMaster City, 1500 van, 2500 van, 3500 van, Ram 1500 van,
        Ram 2500 van, Ram 3500 van""",
    "TESL": "Model Y, Cybertruck",
    "TOYT": "Corolla Cross, Grand Highlander, Prius C, Prius V, Crown Signia",
    "VOLK": "Atlas Cross Sport, Taos, ID4, golf car",
}

# Words after a model's name that leave it the same model.
TRIMS = keys("""
    CE, DX, ES, EX, EX-L, GL, GLE, GLS, GLX, GS, GT, GTP, GTS, GX, GXE, GXP, L, LE, LS, LT, LTZ,
    LX, LXi, RS, RST, RT, R/T, S, SE, SEL, SES, SHO, Si, SL, SLE, SLT, SR, SR5, SRT, SRT8, SS, ST,
    STX, SV, SX, SXT, TRD, XL, XLE, XLS, XLT, XSE, Z28, Z71, ZR2, ZX3, ZX4, AT4, FX4, CX, CXL, WT,
    ESV, EXT, HD, XD, HSE, Max, Type R, Type S, F Sport, M Sport, Mach 1, Base, Classic, Custom,
    Deluxe, Edition, Elite, Limited, Ltd, Platinum, Plus, Premier, Premium, Prime, Pro, Signature,
    Special Edition, Sport, Titanium, Touring, Grand Touring, Unlimited, Big Horn, Denali,
    Eddie Bauer, Hellcat, High Country, King Ranch, Laramie, Laredo, Lariat, Latitude, Lightning,
    Lone Star, Off-Road, Overland, PreRunner, Raptor, Rebel, Rubicon, Sahara, Scat Pack, Stingray,
    Super Duty, Heavy Duty, Tradesman, Trail Boss, Trailhawk, Work Truck, Police Interceptor,
    hybrid, plug-in, electric, EV, diesel, turbo, TDI, EcoBoost, Hemi, Duramax, Cummins,
    Power Stroke, V6, V8, quattro, xDrive, 4Matic, 4Motion, T5, T6, 1.5T, 1.8T, 2.0T, 2.0, 2.4,
    2.5, 2.5i, 3.0, 3.2, 3.5, 3.6, 4.0, 5.0, 5.7
""")

# A load class is a trim of these models only. Elsewhere it names the model: a Ram 1500.
LOAD_CLASSES = keys("150, 250, 350, 1500, 2500, 3500")
SOLD_BY_LOAD_CLASS = keys("""Avalanche, Express, ProMaster, Ram ProMaster, Savana, Sierra,
    Silverado, Sprinter, Suburban, Transit, Yukon""")

MAKE_NAMES = {
    key(name): code for code in MAKES if code not in GENERIC_MAKES for name in (code, MAKES[code])
} | by_key(_OTHER_MAKE_NAMES)


def _model_names(make: str) -> dict[str, str | None]:
    return {
        **{key(name): code for code, name in MODELS[make].items()},
        **by_key(_OTHER_MODEL_NAMES.get(make, {})),
        **dict.fromkeys(keys(_UNCODED_MODELS[make]) if make in _UNCODED_MODELS else ()),
    }


def _makes_by_model_name() -> dict[str, list[str]]:
    makes: dict[str, list[str]] = {}
    for make, names in MODEL_NAMES.items():
        for name in names:
            makes.setdefault(name, []).append(make)
    return makes


# Make, then the key of a model's name, to its VMO, or to None where it has none.
MODEL_NAMES = {make: _model_names(make) for make in MODELS}
MAKES_BY_MODEL_NAME = _makes_by_model_name()

# Models whose name tells the make, so that people give nothing more.
MAKE_IN_MODEL_NAME = {
    name: code
    for code, brand in {"LNDR": "RANGEROVER", "MAZD": "MAZDA", "MNNI": "MINI", "RAM": "RAM"}.items()
    for name in MODEL_NAMES[code]
    if name.startswith(brand)
}
