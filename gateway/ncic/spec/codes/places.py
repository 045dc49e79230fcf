"""NCIC place codes, for the POB, CTZ, LIS and OLS fields.

They are neither postal nor ISO codes: Nebraska is NB, NE is the Netherlands and UK is Ukraine.
"""


def _named(table: str) -> dict[str, str]:
    entries = (entry.strip() for line in table.strip().splitlines() for entry in line.split(";"))
    return {entry[:2]: entry[3:] for entry in entries}


STATES = _named("""
    AL Alabama; AK Alaska; AZ Arizona; AR Arkansas; CA California; CO Colorado; CT Connecticut
    DE Delaware; DC District of Columbia; FL Florida; GA Georgia; HI Hawaii; ID Idaho; IL Illinois
    IN Indiana; IA Iowa; KS Kansas; KY Kentucky; LA Louisiana; ME Maine; MD Maryland
    MA Massachusetts; MI Michigan; MN Minnesota; MS Mississippi; MO Missouri; MT Montana
    NB Nebraska; NV Nevada; NH New Hampshire; NJ New Jersey; NM New Mexico; NY New York
    NC North Carolina; ND North Dakota; OH Ohio; OK Oklahoma; OR Oregon; PA Pennsylvania
    RI Rhode Island; SC South Carolina; SD South Dakota; TN Tennessee; TX Texas; UT Utah
    VT Vermont; VA Virginia; WA Washington; WV West Virginia; WI Wisconsin; WY Wyoming
""")

TERRITORIES = _named("""
    AM American Samoa; BK Baker Island; CG Caroline Islands; GM Guam; HO Howland Island
    JI Johnston Atoll; JR Jarvis Island; KI Kingman Reef; MH Marshall Islands
    MK Northern Mariana Islands; MW Midway Islands; PL Palmyra Atoll; PR Puerto Rico
    VI US Virgin Islands; VL Navassa Island; WK Wake Island
""")

PROVINCES = _named("""
    AB Alberta; BC British Columbia; MB Manitoba; NK New Brunswick; NF Newfoundland and Labrador
    NT Northwest Territories; NS Nova Scotia; XN Nunavut; ON Ontario; PE Prince Edward Island
    PQ Quebec; SN Saskatchewan; YT Yukon
""")

MEXICAN_STATES = _named("""
    AG Aguascalientes; BA Baja California; BJ Baja California Sur; CE Campeche; CI Chiapas
    CH Chihuahua; CU Coahuila; CL Colima; DF Distrito Federal; DO Durango; GU Guanajuato
    GR Guerrero; HL Hidalgo; JL Jalisco; MX State of Mexico; MC Michoacan; MR Morelos; NA Nayarit
    NL Nuevo Leon; OA Oaxaca; PB Puebla; QU Queretaro; QR Quintana Roo; SL San Luis Potosi
    SI Sinaloa; SO Sonora; TB Tabasco; TA Tamaulipas; TL Tlaxcala; VC Veracruz; YU Yucatan
    ZA Zacatecas
""")

COUNTRIES = _named("""
    AA Albania; AD Andorra; AE Anguilla; AF Afghanistan; AH Ashmore and Cartier Islands
    AI Antigua and Barbuda; AJ Aruba; AN Algeria; AO Angola; AP Armenia; AQ Azores; AS Australia
    AT Argentina; AU Austria; AV Azerbaijan; BB Barbados; BD Bahamas; BE Bahrain
    BF Bassas da India; BG Belgium; BH Belize; BI Burundi; BL Bangladesh; BM Bermuda; BN Bhutan
    BO British Indian Ocean Territory; BP Bosnia and Herzegovina; BQ Bouvet Island; BR Myanmar
    BS Solomon Islands; BT Botswana; BU Bulgaria; BV Bolivia; BW Balearic Islands; BX Brunei
    BY Belarus; BZ Brazil; CB Colombia; CC Cuba; CD Canada; CF Chad; CJ Cambodia; CM Cameroon
    CP Cayman Islands; CQ Chile; CR Costa Rica; CS Cyprus; CV Cape Verde
    CW Central African Republic; CY Sri Lanka; DB Clipperton Island; DD Cocos Islands; DG Comoros
    DH Benin; DI Cook Islands; DJ Coral Sea Islands; DK Denmark; DM Dominica; DN Djibouti
    DR Dominican Republic; EK Equatorial Guinea; EL El Salvador; EN England; EO Ethiopia
    ER Europa Island; ES Estonia; ET Eritrea; EU Ecuador; EY Egypt; EZ Czech Republic
    FA Falkland Islands; FD Finland; FG French Guiana; FJ Fiji; FN France; FO Faroe Islands
    FP French Polynesia; FR French Southern Lands; FS Micronesia; GB Gabon; GC Greece
    GD Republic of Georgia; GE Germany; GF Guernsey; GG Ghana; GI Guinea; GJ Grenada; GK Gambia
    GN Greenland; GO Glorioso Islands; GP Guadeloupe
    GS South Georgia and the South Sandwich Islands; GT Guatemala; GY Guyana; GZ Gaza
    HC Herzegovina; HD Honduras; HE Heard and McDonald Islands; HK Hong Kong; HN Vanuatu
    HR Christmas Island; HS Saint Helena; HT Haiti; HU Hungary; IB Isle of Man; IC Iceland
    IE Ireland; II India; IM Madeira; IO Indonesia; IQ Iraq; IR Iran; IS Israel; IT Italy; IU Niue
    IY Ivory Coast; JA Japan; JE Bailiwick of Jersey; JM Jamaica; JN Jan Mayen; JO Jordan
    JU Juan de Nova Island; KB Kiribati; KC Croatia; KE Kenya; KH Manihiki; KN North Korea
    KO South Korea; KT Kazakhstan; KU Kuwait; KV Kosovo; KZ Kyrgyzstan; LB Liberia; LD Moldova
    LE Lesotho; LF Slovakia; LH Lithuania; LI Liechtenstein; LN Lebanon; LO Slovenia; LS Laos
    LT Latvia; LU Saint Lucia; LX Luxembourg; LY Libya; MF Malawi; MG Mongolia; MJ Monaco; ML Mali
    MM Mexico; MP Madagascar; MQ Morocco; MU Mauritania; MV Maldives; MY Malta; MZ Malaysia
    NE Netherlands; NG Nigeria; NI Northern Ireland; NN Niger; NO Papua New Guinea; NP Nepal
    NQ New Caledonia; NR Nauru; NU Nicaragua; NW Norway; NX Netherlands Antilles; NZ New Zealand
    OC Macau; OF Norfolk Island; OI Okinawa; OM Oman; PC Pitcairn Islands; PD Palau
    PF Paracel Islands; PG Guinea-Bissau; PI Philippines; PK Pakistan; PM Panama; PO Poland
    PS Saint Pierre and Miquelon; PT Portugal; PU Peru; PV Paraguay; QA Qatar; RA Russia
    RB Republic of the Congo; RC China; RE Reunion; RF Russian Federation; RG Gibraltar
    RH Zimbabwe; RR Montserrat; RS Western Sahara; RU Romania; RV Vietnam; RW Rwanda; RY Yemen
    SA Sierra Leone; SB Saudi Arabia; SE Seychelles; SF South Africa; SG Senegal; SH San Marino
    SJ Namibia; SM Somalia; SP Spain; SQ Sweden; SR Singapore; SS Scotland; SU Sudan; SV Svalbard
    SW Eswatini; SY Syria; SZ Switzerland; TC United Arab Emirates
    TD Trust Territory of the Pacific Islands; TE Spratly Islands; TF Tuamotu Archipelago; TG Tonga
    TH Thailand; TJ Tajikistan; TK Tokelau; TM Tromelin Island; TO Togo; TP Sao Tome and Principe
    TQ Tongareva; TR Turks and Caicos Islands; TS Saint Kitts and Nevis; TT Trinidad and Tobago
    TU Tunisia; TV Tuvalu; TW Taiwan; TY Turkey; TZ Tanzania; UG Uganda; UK Ukraine; UM Mauritius
    UN United Kingdom; UR Turkmenistan; US United States; UV Burkina Faso; UY Uruguay
    UZ Uzbekistan; VB British Virgin Islands; VV Saint Vincent and the Grenadines; VY Vatican City
    VZ Venezuela; WB West Bank; WF Wallis and Futuna; WL Wales; WN West Indies; WS Samoa; XA Serbia
    XB Montenegro; XX Unknown; YG Yugoslavia; YO Mayotte; YY Unlisted; ZB Martinique; ZC Suriname
    ZD North Macedonia; ZF South Sudan; ZI Canary Islands; ZM Zambia; ZO Mozambique
    ZR Democratic Republic of the Congo
""")

# A first character, then every second character that completes a code.
_TRIBAL_CODES = """
    1:ABCDEFGHKLMNPQRSTXZ 2:ABCDEFHJKNPQRSTXZ 3:ABDEHJKMNPQRSTXZ 4:ABCEJKMNPQRSTXZ 5:ABCEJKMNPQRSTZ
    6:ABCJKMNPQST 7:ABCJKMNPQST 8:ABCJKMNPQST 9:CKNPST A:123456789X B:123456789 C:123456789
    D:123456789APQSTVWXYZ E:123456789ABCDEFGHIJPQVWX F:12456789BCEFHKMQTUVWXYZ G:123456789QVX
    H:123456789BFGJMPQWXZ I:3456789FGHKVWXZ J:12345678BDFGHJKPQSTVWXYZ K:123456789DFGJKLMPQWX
    L:123456789CGJKLMPQRVWZ M:123456789 N:123456789 O:BDEGJLOPQSTUVWXYZ P:123456789HJNPWXYZ
    Q:23456789BCDEFGHIJKLMNOPQSTVWXYZ R:123456789DJKLMNOPQTXZ S:123456789K T:23456789
    U:1234BCDEFHIJLOPQUWX V:1DFGHJKOPQRUWX W:123456CDEHJMOPQRTUXZ X:123456789CDEFGHIJKLMOPQRSTUVWZ
    Y:12345BDFHIJKLMNPQRSVWXZ Z:123456789E
"""
TRIBAL_NATIONS = frozenset(row[0] + second for row in _TRIBAL_CODES.split() for second in row[2:])

PLACES = TRIBAL_NATIONS.union(STATES, TERRITORIES, PROVINCES, MEXICAN_STATES, COUNTRIES)

POSTAL_CODES = {code: code for code in (*STATES, "PR", "VI") if code != "NB"} | {
    "NE": "NB",
    "AS": "AM",
    "GU": "GM",
    "MP": "MK",
}
