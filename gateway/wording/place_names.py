"""What people call places, beyond the names in the NCIC code tables.

An entry is an NCIC code and its wordings. Words that fit two places (Korea, Congo, Dominican,
Samoan, Carolina, Baja) are left out on purpose.
"""

# Newspaper abbreviations, other short forms and frequent misspellings.
REGION_WORDS = """
    AL Ala; AK Alas; AZ Ariz; AR Ark; CA Cal, Cali, Calif; CO Colo; CT Conn, Conneticut; DE Del
    DC Washington DC, Washington District of Columbia, Wash DC, Dist of Columbia; FL Fla, Flor
    ID Ida; IL Ill; IN Ind; KS Kan, Kans; MA Mass, Massachusets; MI Mich; MN Minn; MS Miss; MT Mont
    NB Neb, Nebr; NV Nev; NH N Hampshire; NJ N Jersey; NM N Mex, New Mex, N Mexico, Nuevo Mexico
    NY N York, Nueva York, NYS; NC N Carolina, No Carolina, N Car; ND N Dakota, No Dakota, N Dak
    OK Okla; OR Ore, Oreg; PA Penn, Penna; SC S Carolina, So Carolina, S Car
    SD S Dakota, So Dakota, S Dak; TN Tenn, Tennesee; TX Tex; WA Wash
    WV W Virginia, W Va, WVa, West Va; WI Wis, Wisc; WY Wyo; MK Northern Marianas, CNMI
    VI Virgin Islands, USVI, United States Virgin Islands; AB Alta; NF Newfoundland, Labrador, Nfld
    NT NWT; ON Ont; PE PEI; PQ Que; SN Sask; YT Yukon Territory
    BA Baja California Norte, Baja Norte; BJ Baja Sur, BCS; CH Chih; CU Coah
    MX Estado de Mexico, Edomex; TA Tamps
"""

COUNTRY_WORDS = """
    AA Albanian; AD Andorran; AF Afghan; AI Antigua, Antiguan; AJ Aruban; AN Algerian; AO Angolan
    AP Armenian; AS Australian; AT Argentine, Argentinian, Argentinean; AU Austrian; AV Azerbaijani
    BB Barbadian; BD Bahamian; BE Bahraini; BG Belgian; BH Belizean; BI Burundian; BL Bangladeshi
    BM Bermudian; BN Bhutanese; BP Bosnia, Bosnian, Bosnia-Herzegovina; BR Burma, Burmese
    BU Bulgarian; BV Bolivian; BY Belarusian; BZ Brazilian, Brasil
    CB Colombian, colombiano, colombiana; CC Cuban, cubano, cubana; CD Canadian; CF Chadian
    CJ Cambodian; CM Cameroonian; CQ Chilean; CR Costa Rican; CS Cypriot
    CV Cabo Verde, Cape Verdean; CY Sri Lankan; DH Beninese; DK Danish; DR Republica Dominicana
    EL Salvadoran, Salvadorian, Salvadorean, salvadoreno, salvadorena; EO Ethiopian; ES Estonian
    ET Eritrean; EU Ecuadorian, Ecuadoran; EY Egyptian; EZ Czechia, Czech; FD Finnish; FJ Fijian
    FN French; FS Federated States of Micronesia; GB Gabonese; GC Greek; GD Georgian; GE German
    GG Ghanaian; GJ Grenadian; GK Gambian; GT Guatemalan, guatemalteco, guatemalteca; GY Guyanese
    HD Honduran, hondureno, hondurena; HT Haitian; HU Hungarian; IC Icelandic; IE Irish; II Indian
    IO Indonesian; IQ Iraqi; IR Iranian; IS Israeli; IT Italian; IY Cote d'Ivoire, Ivorian
    JA Japanese; JM Jamaican; JO Jordanian; KC Croatian; KE Kenyan; KN North Korean
    KO South Korean, Republic of Korea; KT Kazakhstani; KU Kuwaiti; KV Kosovar; LB Liberian
    LD Moldovan; LF Slovak; LH Lithuanian; LN Lebanese; LO Slovenian; LS Laotian; LT Latvian
    LU Saint Lucian; LY Libyan; MF Malawian; MG Mongolian; ML Malian
    MM Mexican, mexicano, mexicana; MP Malagasy; MQ Moroccan; MU Mauritanian; MY Maltese
    MZ Malaysian; NE Holland, Dutch; NG Nigerian; NN Nigerien; NP Nepali, Nepalese
    NU Nicaraguan, nicaraguense; NW Norwegian; NX Curacao, Bonaire; NZ New Zealander; OC Macao
    OM Omani; PD Palauan; PI Philippine, Filipino, Filipina; PK Pakistani; PM Panamanian; PO Polish
    PT Portuguese; PU Peruvian; PV Paraguayan; QA Qatari; RA Russian; RB Congo-Brazzaville
    RC Chinese, People's Republic of China, PRC; RH Zimbabwean; RU Romanian
    RV Viet Nam, Vietnamese; RW Rwandan; RY Yemeni; SA Sierra Leonean; SB Saudi, Saudi Arabian
    SF South African; SG Senegalese; SJ Namibian; SM Somali; SP Spanish, Espana; SQ Swedish
    SR Singaporean; SU Sudanese; SW Swaziland; SY Syrian; SZ Swiss; TC UAE, Emirati; TG Tongan
    TH Thai; TO Togolese; TR Turks and Caicos; TS Saint Kitts; TT Trinidad, Trinidadian
    TU Tunisian; TW Taiwanese, Republic of China; TY Turkiye, Turkish; TZ Tanzanian; UG Ugandan
    UK Ukrainian; UM Mauritian; UN UK, U.K., Britain, Great Britain, British
    US US, U.S., USA, U.S.A., USC, United States of America, American, Estados Unidos; UY Uruguayan
    VV Saint Vincent; VZ Venezuelan, venezolano, venezolana; WS Western Samoa; XA Serbian
    XB Montenegrin; ZC Surinam, Surinamese; ZD Macedonia, Macedonian; ZF South Sudanese; ZM Zambian
    ZO Mozambican; ZR Democratic Republic of Congo, DR Congo, DRC, Congo-Kinshasa
    MH Marshall Islands, Marshallese
"""

# ISO 3166-1 alpha-2, then NCIC.
ISO_CODES = """
    AD:AD AE:TC AF:AF AG:AI AI:AE AL:AA AM:AP AO:AO AR:AT AT:AU AU:AS AW:AJ AZ:AV BA:BP BB:BB BD:BL
    BE:BG BF:UV BG:BU BH:BE BI:BI BJ:DH BM:BM BN:BX BO:BV BR:BZ BS:BD BT:BN BV:BQ BW:BT BY:BY BZ:BH
    CA:CD CC:DD CD:ZR CF:CW CG:RB CH:SZ CI:IY CK:DI CL:CQ CM:CM CN:RC CO:CB CR:CR CU:CC CV:CV CW:NX
    CX:HR CY:CS CZ:EZ DE:GE DJ:DN DK:DK DM:DM DO:DR DZ:AN EC:EU EE:ES EG:EY EH:RS ER:ET ES:SP ET:EO
    FI:FD FJ:FJ FK:FA FM:FS FO:FO FR:FN GA:GB GB:UN GD:GJ GE:GD GF:FG GG:GF GH:GG GI:RG GL:GN GM:GK
    GN:GI GP:GP GQ:EK GR:GC GS:GS GT:GT GW:PG GY:GY HK:HK HM:HE HN:HD HR:KC HT:HT HU:HU ID:IO IE:IE
    IL:IS IM:IB IN:II IO:BO IQ:IQ IR:IR IS:IC IT:IT JE:JE JM:JM JO:JO JP:JA KE:KE KG:KZ KH:CJ KI:KB
    KM:DG KN:TS KP:KN KR:KO KW:KU KY:CP KZ:KT LA:LS LB:LN LC:LU LI:LI LK:CY LR:LB LS:LE LT:LH LU:LX
    LV:LT LY:LY MA:MQ MC:MJ MD:LD ME:XB MG:MP MH:MH MK:ZD ML:ML MM:BR MN:MG MO:OC MQ:ZB MR:MU MS:RR
    MT:MY MU:UM MV:MV MW:MF MX:MM MY:MZ MZ:ZO NA:SJ NC:NQ NE:NN NF:OF NG:NG NI:NU NL:NE NO:NW NP:NP
    NR:NR NU:IU NZ:NZ OM:OM PA:PM PE:PU PF:FP PG:NO PH:PI PK:PK PL:PO PM:PS PN:PC PT:PT PW:PD PY:PV
    QA:QA RE:RE RO:RU RS:XA RU:RA RW:RW SA:SB SB:BS SC:SE SD:SU SE:SQ SG:SR SH:HS SI:LO SK:LF SL:SA
    SM:SH SN:SG SO:SM SR:ZC SS:ZF ST:TP SV:EL SY:SY SZ:SW TC:TR TD:CF TF:FR TG:TO TH:TH TJ:TJ TK:TK
    TM:UR TN:TU TO:TG TR:TY TT:TT TV:TV TW:TW TZ:TZ UA:UK UG:UG US:US UY:UY UZ:UZ VA:VY VC:VV VE:VZ
    VG:VB VN:RV VU:HN WF:WF WS:WS XK:KV YE:RY YT:YO ZA:SF ZM:ZM ZW:RH
"""
