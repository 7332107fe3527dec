// SPDX-License-Identifier: GPL-2.0
/*
 * Facts about characters that do not depend on the ROM: which ones are a letter plus an accent,
 * and which ones can be shown in place of others.
 *
 * The kernel's wide strings have 16-bit characters. Most tables here are such strings, and are
 * read as pairs of characters.
 */

#include <linux/kernel.h>

#include "spell.h"
#include "unicode.h"

/*
 * These are Unicode's canonical compositions for Latin, Greek, Cyrillic and symbols. Each pair
 * is a character and the same character with the accent. Characters that cannot be drawn are
 * listed too, so that they get the same fallback from NFC and from NFD.
 */
static const struct {
	u16 mark;
	const u16 *pairs;
} compositions[] = {
	{ 0x0300, L"AÀEÈIÌOÒUÙaàeèiìoòuùÜǛüǜNǸnǹЕЀИЍеѐиѝĒḔēḕŌṐ" },
	{ 0x0300, L"ōṑWẀwẁÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừ" },
	{ 0x0300, L"YỲyỳἀἂἁἃἈἊἉἋἐἒἑἓἘἚἙἛἠἢἡἣἨἪ" },
	{ 0x0300, L"ἩἫἰἲἱἳἸἺἹἻὀὂὁὃὈὊὉὋὐὒὑὓὙὛ" },
	{ 0x0300, L"ὠὢὡὣὨὪὩὫαὰεὲηὴιὶοὸυὺωὼΑᾺΕῈΗῊ" },
	{ 0x0300, L"᾿῍ϊῒΙῚ῾῝ϋῢΥῪ¨῭ΟῸΩῺ" },
	{ 0x0301, L"AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźÜǗ" },
	{ 0x0301, L"üǘGǴgǵÅǺåǻÆǼæǽØǾøǿ¨΅ΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαά" },
	{ 0x0301, L"εέηήιίϋΰοόυύωώϒϓГЃКЌгѓкќÇḈçḉĒḖēḗÏḮ" },
	{ 0x0301, L"ïḯKḰkḱMḾmḿÕṌõṍŌṒōṓPṔpṕŨṸũṹWẂwẃÂẤ" },
	{ 0x0301, L"âấĂẮăắÊẾêếÔỐôốƠỚơớƯỨưứἀἄἁἅἈἌ" },
	{ 0x0301, L"ἉἍἐἔἑἕἘἜἙἝἠἤἡἥἨἬἩἭἰἴἱἵἸἼ" },
	{ 0x0301, L"ἹἽὀὄὁὅὈὌὉὍὐὔὑὕὙὝὠὤὡὥὨὬὩὭ" },
	{ 0x0301, L"᾿῎῾῞" },
	{ 0x0302, L"AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷZẐ" },
	{ 0x0302, L"zẑẠẬạậẸỆẹệỌỘọộ" },
	{ 0x0303, L"AÃNÑOÕaãnñoõIĨiĩUŨuũVṼvṽÂẪâẫĂẴăẵEẼeẽÊỄêễ" },
	{ 0x0303, L"ÔỖôỗƠỠơỡƯỮưữYỸyỹ" },
	{ 0x0304, L"AĀaāEĒeēIĪiīOŌoōUŪuūÜǕüǖÄǞäǟȦǠȧǡÆǢæǣǪǬǫǭÖȪ" },
	{ 0x0304, L"öȫÕȬõȭȮȰȯȱYȲyȳИӢиӣУӮуӯGḠgḡḶḸḷḹṚṜṛṝ" },
	{ 0x0304, L"αᾱΑᾹιῑΙῙυῡΥῩ" },
	{ 0x0306, L"AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуўЖӁжӂАӐаӑЕӖеӗ" },
	{ 0x0306, L"ȨḜȩḝẠẶạặαᾰΑᾸιῐΙῘυῠΥῨ" },
	{ 0x0307, L"CĊcċEĖeėGĠgġIİZŻzżAȦaȧOȮoȯBḂbḃDḊdḋFḞfḟHḢhḣMṀ" },
	{ 0x0307, L"mṁNṄnṅPṖpṗRṘrṙSṠsṡŚṤśṥŠṦšṧṢṨṣṩTṪtṫ" },
	{ 0x0307, L"WẆwẇXẊxẋYẎyẏſẛ" },
	{ 0x0308, L"AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋϒϔЕЁІЇеёіїАӒ" },
	{ 0x0308, L"аӓӘӚәӛЖӜжӝЗӞзӟИӤиӥОӦоӧӨӪөӫЭӬэӭУӰуӱЧӴчӵ" },
	{ 0x0308, L"ЫӸыӹHḦhḧÕṎõṏŪṺūṻWẄwẅXẌxẍtẗ" },
	{ 0x0309, L"AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổ" },
	{ 0x0309, L"ƠỞơởUỦuủƯỬưửYỶyỷ" },
	{ 0x030a, L"AÅaåUŮuůwẘyẙ" },
	{ 0x030b, L"OŐoőUŰuűУӲуӳ" },
	{ 0x030c, L"CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzžAǍaǎIǏiǐOǑoǒUǓ" },
	{ 0x030c, L"uǔÜǙüǚGǦgǧKǨkǩƷǮʒǯjǰHȞhȟ" },
	{ 0x030f, L"AȀaȁEȄeȅIȈiȉOȌoȍRȐrȑUȔuȕѴѶѵѷ" },
	{ 0x0311, L"AȂaȃEȆeȇIȊiȋOȎoȏRȒrȓUȖuȗ" },
	{ 0x0313, L"αἀΑἈεἐΕἘηἠΗἨιἰΙἸοὀΟὈυὐωὠΩὨρῤ" },
	{ 0x0314, L"αἁΑἉεἑΕἙηἡΗἩιἱΙἹοὁΟὉυὑΥὙωὡΩὩρῥ" },
	{ 0x0314, L"ΡῬ" },
	{ 0x031b, L"OƠoơUƯuư" },
	{ 0x0323, L"BḄbḅDḌdḍHḤhḥKḲkḳLḶlḷMṂmṃNṆnṇRṚrṛSṢsṣTṬ" },
	{ 0x0323, L"tṭVṾvṿWẈwẉZẒzẓAẠaạEẸeẹIỊiịOỌoọƠỢơợUỤ" },
	{ 0x0323, L"uụƯỰưựYỴyỵ" },
	{ 0x0324, L"UṲuṳ" },
	{ 0x0325, L"AḀaḁ" },
	{ 0x0326, L"SȘsșTȚtț" },
	{ 0x0327, L"CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţEȨeȩDḐdḑHḨhḩ" },
	{ 0x0328, L"AĄaąEĘeęIĮiįUŲuųOǪoǫ" },
	{ 0x032d, L"DḒdḓEḘeḙLḼlḽNṊnṋTṰtṱUṶuṷ" },
	{ 0x032e, L"HḪhḫ" },
	{ 0x0330, L"EḚeḛIḬiḭUṴuṵ" },
	{ 0x0331, L"BḆbḇDḎdḏKḴkḵLḺlḻNṈnṉRṞrṟTṮtṯZẔzẕhẖ" },
	{ 0x0338, L"←↚→↛↔↮⇐⇍⇔⇎⇒⇏∃∄∈∉∋∌∣∤∥∦∼≁" },
	{ 0x0338, L"≃≄≅≇≈≉=≠≡≢≍≭<≮>≯≤≰≥≱≲≴≳≵≶≸" },
	{ 0x0338, L"≷≹≺⊀≻⊁⊂⊄⊃⊅⊆⊈⊇⊉⊢⊬⊨⊭⊩⊮⊫⊯≼⋠" },
	{ 0x0338, L"≽⋡⊑⋢⊒⋣⊲⋪⊳⋫⊴⋬⊵⋭" },
	{ 0x0342, L"ἀἆἁἇἈἎἉἏἠἦἡἧἨἮἩἯἰἶἱἷἸἾἹἿ" },
	{ 0x0342, L"ὐὖὑὗὙὟὠὦὡὧὨὮὩὯαᾶ¨῁ηῆ᾿῏ιῖϊῗ" },
	{ 0x0342, L"῾῟υῦϋῧωῶ" },
	{ 0x0345, L"ἀᾀἁᾁἂᾂἃᾃἄᾄἅᾅἆᾆἇᾇἈᾈἉᾉἊᾊἋᾋ" },
	{ 0x0345, L"ἌᾌἍᾍἎᾎἏᾏἠᾐἡᾑἢᾒἣᾓἤᾔἥᾕἦᾖἧᾗ" },
	{ 0x0345, L"ἨᾘἩᾙἪᾚἫᾛἬᾜἭᾝἮᾞἯᾟὠᾠὡᾡὢᾢὣᾣ" },
	{ 0x0345, L"ὤᾤὥᾥὦᾦὧᾧὨᾨὩᾩὪᾪὫᾫὬᾬὭᾭὮᾮὯᾯ" },
	{ 0x0345, L"ὰᾲαᾳάᾴᾶᾷΑᾼὴῂηῃήῄῆῇΗῌὼῲωῳώῴῶῷ" },
	{ 0x0345, L"Ωῼ" },
};

/* Each pair is a character and another that looks the same in five by seven dots. */
static const u16 *const equivalents[] = {
	/* Cyrillic */
	L"АAВBЕEКKМMНHОOРPСCТTХXЅSІIЈJЁËЇÏЀÈГΓПΠФΦ",
	L"аaеeоoрpсcуyхxѕsіiјjёëїïѐèкĸћħ",
	/* Greek */
	L"ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXΆÁΈÉΊÍΌÓΎÝΪÏΫŸ",
	L"οoνvκĸόó΄´ϴΘ\x037e;\x0387·",
	/* Latin letters and signs */
	L"ĐÐẞßµμ\x2126Ω\x212aK\x212bÅ∆Δ∑Σ∏Π˚°∙·⋅·∼~˜~⁄/∕/∗*",
	/* Quotes and dashes */
	L"‘'’'‚,‛'′'ʼ'“\"”\"„\"‟\"″\"‹<›>‐-‑-‒-–-—-―-−-",
	L"ʹ'ʻ'ʽ'ʾ'ʿ'ˈ'Ꞌ'ꞌ'ʺ\"ˮ\"",
	/* Spaces */
	L"\x00a0 \x2000 \x2001 \x2002 \x2003 \x2004 \x2005 \x2006 \x2007 \x2008 ",
	L"\x2009 \x200a \x202f \x205f \x3000 ",
	/* Symbols. Eighths of a cell are rounded to its five columns of dots. */
	L"✔✓✘✗✕×❤♥♡♥↲↵⏎↵►▶◄◀─-━-│|▎▏▌▍▉▊￥¥",
	L"✅✓☑✓❌✗❎✗✖✗⬆↑⬇↓⬅←➡→⏹■⏺●⭐★☔☂❅❄❆❄☼☀┃|〜~",
	/* 🌑🌕🌙🌞🌥, and the Hebrew hyphen and quotes */
	L"\xd811○\xd815●\xd819\xd812\xd81e☀\xd825⛅",
	L"\x05be-\x05f3'\x05f4\"",
	/* The block, the diamond and the lantern of curses */
	L"▮█♦◆☃▒",
	/* Katakana, which the ROM has at half width */
	L"『｢』｣",
	L"。｡「｢」｣、､ヲｦァｧィｨゥｩェｪォｫャｬュｭョｮ",
	L"ッｯーｰアｱイｲウｳエｴオｵカｶキｷクｸケｹコｺサｻ",
	L"シｼスｽセｾソｿタﾀチﾁツﾂテﾃトﾄナﾅニﾆヌﾇネﾈ",
	L"ノﾉハﾊヒﾋフﾌヘﾍホﾎマﾏミﾐムﾑメﾒモﾓヤﾔユﾕ",
	L"ヨﾖラﾗリﾘルﾙレﾚロﾛワﾜンﾝ゛ﾞ",
	L"\x3099ﾞ\x309a°゜°ﾟ°・·･·",
	NULL
};

/* Each pair is a character with no accent to remove, and the nearest plain character. */
static const u16 *const plain[] = {
	L"\\/~-¡!¢c£L¤*¥Y¦|§S¨\"©cªa«<¬-®R¯-°o±+²2³3´'¶P·.¸,¹1ºo»>×x÷/€E",
	L"{(|I})",
	L"ÆAÐDØOÞPßsæaðdøoþpđdĦHħhıiĲJĳjĸkĿLŀlŁLłlŉnŊNŋnŒOœoŦTŧtſsƒf",
	L"ΓGΔDΘOΛLΞXΠPΣSΦFΨPΩO",
	L"αaβbγgδdεeζzηnθoιiλlμuξxπpρrςsσsτtυuφfχxψpωw",
	L"БBДDЖZЗ3ИIЛLУYЦCЧCШSЩSЪ'ЫYЬbЭEЮUЯAЄEҐGЂDЉLЊNЋCЏD",
	L"бbвBгgдdжzз3иiлlмMнHпpтTфfцcчcшsщsъ'ыyьbэeюuяaєeґgђdљlњnџd",
	/* The other letters of today's Latin alphabets */
	L"ƁBɓbɃBƀbƇCƈcȻCȼcƆOɔoƉDɖdƊDɗdƎEǝeƏEəeƐEɛeƑFƓGɠgɡgǤGǥgƔGɣg",
	L"ꞪHɦhƖIɩiƗIɨiꞮIɪiƘKƙkȽLƚlꞭLɬlꟜLƛlƝNɲnƟOɵoƤPƥpɌRɍrⱤRɽr",
	L"ƩSʃsƬTƭtȾTⱦtɄUʉuƱUʊuƲVʋvɅVʌvƳYƴyƵZƶzƷZʒzȺAⱥaⱭAɑaǀ|ǁ|ǂ#",
	L"ǃ!ʔ'Ɂ'ɂ'ʕ'ˀ'ˤ'ː:ʷw",
	/* The other letters of today's Cyrillic alphabets, and then those of Church Slavonic */
	L"ӘАәаӔЕӕеҒГғгҔГҕгӶГӷгӺГӻгҖЖҗжҘЗҙзӠЗӡзԐЕԑеҊЙ",
	L"ҋйҚКқкҜКҝкҞКҟкҠКҡкӃКӄкӅЛӆлԒЛԓлԮЛԯлӍМӎмҢНңн",
	L"ҤНҥнӇНӈнӉНӊнԨНԩнӨОөоҨОҩоԤПԥпҦПҧпҎРҏрҪСҫсҬТ",
	L"ҭтҮYүyҰYұyҲХҳхӼХӽхӾХӿхҺHһhԦHԧhҴЦҵцҶЧҷчҸЧҹчӋЧӌч",
	L"ҼЧҽчҾЧҿчҌЬҍьӀIӏIԚQԛqԜWԝw",
	L"ѠОѡоѺОѻоѼОѽоѾОѿоꙌОꙍоѢЕѣеѦЯѧяꙖЯꙗяѪУѫуꙊУ",
	L"ꙋуѮКѯкѰПѱпѲФѳфѴИѵиꙀЗꙁз҂#ⸯ'ꙿ'",
	/* Symbols */
	L"←<↑^→>↓v↔-↕|↖\\↗/↘\\↙/↵<✓v✗x♥*♪*•*●*○o■#□o▲^▼v▶>◀<….≤<≥>≠#≈~√v",
	L"▁_▂_▃_▄█▅█▆█▇██#▀\"▔-▏|▍|▋█▊█",
	L"▐|░:▒#▓█￣-〓=◆*⎺-⎻-⎼-⎽_",
	L"｢[｣]｡.､,ｰ-【[】]〔[〕]〖[〗]〈<〉>《<》>†+‡+‰%‖|‣>⁃-‗_‾▔™T∂d∇V∫S",
	L"⏸|⏯>⏭>⏮<⏩>⏪<♫♪♬♪☀*☁~☂T❄*⚡!⚠!★*☆*☺:₹R₽P₺L₴H₩W₿B",
	L"♯#♭b♮=₪S✨*⛅☁⛈⚡年Y月M日D火T水W木T金F土S曜-時h分m秒s",
	/* 🌡🌤🌦🌧🌨🌩🌪🌫🌬💧, and then the moons */
	L"\xd821T\xd824☀\xd826☂\xd827☂\xd828❄\xd829⚡\xd82aV\xd82b=\xd82c~\xd9a7o",
	L"\xd812)\xd813\x0044\xd814O\xd816O\xd817\x0043\xd818(",
	NULL
};

/*
 * Each pair is a letter and an ASCII character that looks much like it. These letters can give
 * up their glyph slot. к is listed with K, because its equivalent would lead to a small k.
 */
static const u16 *const look_alikes = L"вBкKмMнHтTьbз3З3ЬbУY\x05d5I\x05df|\x05d9'\x05e1o";

/* This has the ASCII form of each character in Unicode's box-drawing block. */
static const char box_lines[2][65] = {
	"--||--||--||++++++++++++++++++++++++++++++++++++++++++++++++++++",
	"++++++++++++--||-|+++++++++++++++++++++++++++++++/\\X-|-|-|-|-|-|",
};

#define HEBREW_FIRST		0x05d0
#define HEBREW_LAST		0x05ea
#define BOX_FIRST		0x2500
#define DOT_BELOW		0x0323
#define NEGATION		0x0338
#define HIRAGANA_FIRST		0x3041
#define HIRAGANA_LAST		0x3096
#define KATAKANA_FIRST		0x30a1
#define WIDE_ASCII_FIRST	0xff01
#define WIDE_ASCII_LAST		0xff5e
#define REPLACEMENT_CHAR	0xfffd

/* Return the 16-bit form of @ch, or U+FFFD if it has none. */
u16 lcd_unicode_narrow(u32 ch)
{
	if (ch >= LCD_EMOJI_FIRST && ch < LCD_EMOJI_FIRST + LCD_EMOJI_COUNT)
		return LCD_EMOJI(ch);
	return ch > U16_MAX ? REPLACEMENT_CHAR : ch;
}

/* Return the character that the 16-bit form @ch stands for. */
u32 lcd_unicode_widen(u16 ch)
{
	if (ch >= LCD_SURROGATE_FIRST && ch < LCD_SURROGATE_FIRST + LCD_EMOJI_COUNT)
		return ch - LCD_SURROGATE_FIRST + LCD_EMOJI_FIRST;
	return ch;
}

/* Look for @ch on one @side (0 or 1) of each pair. Return the other character, or 0. */
static u16 partner(const u16 *pairs, int side, u16 ch)
{
	for (; *pairs; pairs += 2)
		if (pairs[side] == ch)
			return pairs[!side];
	return 0;
}

static u16 look_up(const u16 *const *table, u16 ch)
{
	u16 found = 0;

	while (*table && !found)
		found = partner(*table++, 0, ch);
	return found;
}

/* Return the index of @ch in a wide string, or -1. */
int lcd_unicode_find(const u16 *string, u16 ch)
{
	for (int i = 0; string[i]; i++)
		if (string[i] == ch)
			return i;
	return -1;
}

/* Return the single character for @base with the accent @mark, or 0 if there is none. */
u16 lcd_unicode_compose(u16 base, u32 mark)
{
	u16 found = 0;

	for (int i = 0; i < ARRAY_SIZE(compositions) && !found; i++)
		if (compositions[i].mark == mark)
			found = partner(compositions[i].pairs, 0, base);
	return found;
}

/* Return @ch without its last accent, and store that in @mark. Return 0 if it has no accent. */
u16 lcd_unicode_decompose(u16 ch, u16 *mark)
{
	for (int i = 0; i < ARRAY_SIZE(compositions); i++) {
		u16 base = partner(compositions[i].pairs, 1, ch);

		if (base) {
			*mark = compositions[i].mark;
			return base;
		}
	}
	return 0;
}

/* Return the character that represents all those that look the same as @ch. */
u16 lcd_unicode_equivalent(u16 ch)
{
	if (ch >= WIDE_ASCII_FIRST && ch <= WIDE_ASCII_LAST)
		return ch - WIDE_ASCII_FIRST + '!';
	return look_up(equivalents, ch) ?: ch;
}

/* Return an ASCII character that can be read as @ch, or 0. */
u16 lcd_unicode_look_alike(u16 ch)
{
	return partner(look_alikes, 0, ch);
}

/* Return a character that is one step closer to plain ASCII than @ch, or 0 if there is none. */
u16 lcd_unicode_simplify(u16 ch)
{
	u16 simpler, mark, bare, inner;

	if (ch >= HIRAGANA_FIRST && ch <= HIRAGANA_LAST)
		return ch - HIRAGANA_FIRST + KATAKANA_FIRST;

	if (ch >= HEBREW_FIRST && ch <= HEBREW_LAST)
		return "abgdhvzhtykklmmnnseppccqrst"[ch - HEBREW_FIRST];

	if (ch >= BOX_FIRST && ch < BOX_FIRST + 2 * 64)
		return box_lines[(ch - BOX_FIRST) / 64][ch % 64];

	simpler = look_up(plain, ch) ?: lcd_spell_as_one(ch);
	if (simpler)
		return simpler;

	/* A negated sign without its stroke would mean the opposite. */
	simpler = lcd_unicode_decompose(ch, &mark);
	if (!simpler || mark == NEGATION)
		return 0;

	/* In Vietnamese the dot below is only a tone, but the accent above changes the letter. */
	bare = lcd_unicode_decompose(simpler, &inner);
	return (bare && inner == DOT_BELOW ? lcd_unicode_compose(bare, mark) : 0) ?: simpler;
}
