#include "front/dot/label.h"

#include <stdlib.h>
#include <strings.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "base/words.h"

enum { LONGEST_ENTITY = 10 };

// DOT has those of HTML 4. Each row names consecutive characters, with gaps for the nameless.
// clang-format off
static const struct {
    int32_t first;
    const char *names;
} entities[] = {
    {0x22, "quot,,,,amp,apos"}, {0x3c, "lt,,gt"},
    {0xa0, "nbsp,iexcl,cent,pound,curren,yen,brvbar,sect,uml,copy,ordf,laquo,not,shy,reg,"
           "macr,deg,plusmn,sup2,sup3,acute,micro,para,middot,cedil,sup1,ordm,raquo,frac14,"
           "frac12,frac34,iquest,Agrave,Aacute,Acirc,Atilde,Auml,Aring,AElig,Ccedil,Egrave,"
           "Eacute,Ecirc,Euml,Igrave,Iacute,Icirc,Iuml,ETH,Ntilde,Ograve,Oacute,Ocirc,Otilde,"
           "Ouml,times,Oslash,Ugrave,Uacute,Ucirc,Uuml,Yacute,THORN,szlig,agrave,aacute,"
           "acirc,atilde,auml,aring,aelig,ccedil,egrave,eacute,ecirc,euml,igrave,iacute,"
           "icirc,iuml,eth,ntilde,ograve,oacute,ocirc,otilde,ouml,divide,oslash,ugrave,"
           "uacute,ucirc,uuml,yacute,thorn,yuml"},
    {0x152, "OElig,oelig"}, {0x160, "Scaron,scaron"}, {0x178, "Yuml"}, {0x192, "fnof"},
    {0x2c6, "circ"}, {0x2dc, "tilde"},
    {0x391, "Alpha,Beta,Gamma,Delta,Epsilon,Zeta,Eta,Theta,Iota,Kappa,Lambda,Mu,Nu,Xi,Omicron,"
           "Pi,Rho,,Sigma,Tau,Upsilon,Phi,Chi,Psi,Omega"},
    {0x3b1, "alpha,beta,gamma,delta,epsilon,zeta,eta,theta,iota,kappa,lambda,mu,nu,xi,omicron,"
           "pi,rho,sigmaf,sigma,tau,upsilon,phi,chi,psi,omega"},
    {0x3d1, "thetasym,upsih,,,,piv"}, {0x2002, "ensp,emsp"},
    {0x2009, "thinsp,,,zwnj,zwj,lrm,rlm,,,,ndash,mdash,,,,lsquo,rsquo,sbquo,,ldquo,rdquo,bdquo,"
           ",dagger,Dagger,bull,,,,hellip"},
    {0x2030, "permil,,prime,Prime"}, {0x2039, "lsaquo,rsaquo,,,,oline"}, {0x2044, "frasl"},
    {0x20ac, "euro"}, {0x2111, "image"}, {0x2118, "weierp,,,,real"}, {0x2122, "trade"},
    {0x2135, "alefsym"}, {0x2190, "larr,uarr,rarr,darr,harr"}, {0x21b5, "crarr"},
    {0x21d0, "lArr,uArr,rArr,dArr,hArr"},
    {0x2200, "forall,,part,exist,,empty,,nabla,isin,notin,,ni,,,,prod,,sum,minus"},
    {0x2217, "lowast,,,radic,,,prop,infin,,ang"}, {0x2227, "and,or,cap,cup,int"},
    {0x2234, "there4"}, {0x223c, "sim"}, {0x2245, "cong,,,asymp"}, {0x2260, "ne,equiv,,,le,ge"},
    {0x2282, "sub,sup,nsub,,sube,supe"}, {0x2295, "oplus,,otimes"}, {0x22a5, "perp"},
    {0x22c5, "sdot"}, {0x2308, "lceil,rceil,lfloor,rfloor"}, {0x2329, "lang,rang"}, {0x25ca, "loz"},
    {0x2660, "spades,,,clubs,,hearts,diams"},
};
// clang-format on

// 0 if there is none of that name.
static int32_t entity_character(Text name)
{
    if (text_starts_with(name, TEXT("#"))) {
        bool is_hex = name.length > 1 && (name.bytes[1] == 'x' || name.bytes[1] == 'X');
        char *end;
        long value = strtol(name.bytes + 1 + is_hex, &end, is_hex ? 16 : 10);
        return end == name.bytes + name.length && value > 0 && value <= 0x10ffff ? (int32_t)value
                                                                                 : 0;
    }
    if (text_equal(name, TEXT("nbsp")))
        return ' ';
    for (int i = 0; i < COUNT_OF(entities) && name.length > 0; i++) {
        int place = word_place(name, entities[i].names);
        if (place >= 0)
            return entities[i].first + place;
    }
    return 0;
}

// `rest` follows an ampersand.
static void take_entity(Buffer *out, Text *rest)
{
    size_t room = rest->length < LONGEST_ENTITY ? rest->length : LONGEST_ENTITY;
    const char *end = memchr(rest->bytes, ';', room);
    Text name = {rest->bytes, end ? (size_t)(end - rest->bytes) : 0};
    int32_t character = entity_character(name);
    buffer_add_character(out, character ? character : '&');
    if (character)
        *rest = text_slice(*rest, name.length + 1, rest->length);
}

static char take_byte(Text *rest)
{
    char c = rest->bytes[0];
    *rest = text_slice(*rest, 1, rest->length);
    return c;
}

static void add_escape(Buffer *out, char letter, const LabelNames *names)
{
    switch (letter) {
    case 'n':
    case 'l':
    case 'r':
        buffer_add_char(out, '\n');
        break;
    case 'G':
        buffer_add_text(out, names->graph);
        break;
    case 'N':
        buffer_add_text(out, names->node);
        break;
    case 'T':
    case 'H':
        buffer_add_text(out, letter == 'T' ? names->tail : names->head);
        break;
    case 'E':
        buffer_add_text(out, names->tail);
        buffer_add(out, "->");
        buffer_add_text(out, names->head);
        break;
    default:
        buffer_add_char(out, letter);
    }
}

static bool at_line_start(const Buffer *out)
{
    return out->length == 0 || out->bytes[out->length - 1] == '\n';
}

static void add_space(Buffer *out)
{
    if (!at_line_start(out) && out->bytes[out->length - 1] != ' ')
        buffer_add_char(out, ' ');
}

static void end_line(Buffer *out)
{
    while (out->length > 0 && out->bytes[out->length - 1] == ' ')
        out->length--;
    if (!at_line_start(out))
        buffer_add_char(out, '\n');
}

static bool tag_is(Text tag, const char *name)
{
    size_t length = strlen(name);
    return tag.length >= length && strncasecmp(tag.bytes, name, length) == 0;
}

// `rest` follows a `<`. A table's rows become lines.
static void take_tag(Buffer *out, Text *rest)
{
    Text tag = text_take_until(rest, '>');
    if (tag_is(tag, "!--"))
        while (!text_ends_with(tag, TEXT("--")) && rest->length > 0)
            tag = text_take_until(rest, '>');
    else if (tag_is(tag, "br") || tag_is(tag, "/tr"))
        end_line(out);
    else if (tag_is(tag, "/td"))
        add_space(out);
}

// These return whether `c` was markup, which they have then dealt with.

static bool take_html_markup(Buffer *out, char c, Text *rest)
{
    bool is_space = c == ' ' || c == '\t' || c == '\n';
    if (is_space)
        add_space(out);
    else if (c == '<')
        take_tag(out, rest);
    return is_space || c == '<';
}

// A record's fields become lines, without the names of their ports.
static bool take_record_markup(Buffer *out, char c, Text *rest)
{
    if (c == ' ')
        add_space(out);
    else if (c == '|')
        end_line(out);
    else if (c == '<')
        text_take_until(rest, '>');
    return strchr(" |<{}", c) != NULL;
}

void label_add_text(Buffer *out, Text label, LabelKind kind, const LabelNames *names, size_t most)
{
    while (label.length > 0 && out->length <= most) {
        char c = take_byte(&label);
        if ((kind == LABEL_HTML && take_html_markup(out, c, &label)) ||
            (kind == LABEL_RECORD && take_record_markup(out, c, &label)))
            continue;
        if (c == '&')
            take_entity(out, &label);
        else if (c == '\\' && label.length > 0 &&
                 (kind != LABEL_HTML || strchr("GNTHE\\", label.bytes[0])))
            add_escape(out, take_byte(&label), names);
        else
            buffer_add_char(out, c);
    }
    while (out->length > 0 && strchr(" \n", out->bytes[out->length - 1]))
        out->length--;
}
