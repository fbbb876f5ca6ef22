// The routines that are the same for every program; routines.hpp explains the placeholders. They use only what every
// dialect reads alike: one assignment to a SET, no empty branches, and brackets wherever priorities could differ.
// `I (FABS(A-B)) L,L` goes to L if A equals B. No line may be longer than the shortest that a dialect can take.

#include <algorithm>
#include <array>

#include "backends/translate/routines.hpp"

namespace focal::translate {
namespace {

struct Entry {
    std::string_view name;
    std::string_view text;
};

constexpr auto library = std::to_array<Entry>({
    // Whole parts and signs
    {"sign", R"(
        C SIGN: -1, 0 OR 1
        I ({x}) @minus,@done;S {x}=1;R
        minus: S {x}=-1
        done: R)"},
    {"truncate", R"(
        C WHOLE PART, TOWARDS ZERO
        I (8388000-FABS({x})) @done;I ({x}) @minus;{=floor};R
        minus: S {x}=-{x};{=floor};S {x}=-{x}
        done: R)"},
    {"floor", R"(
        C WHOLE PART, DOWNWARDS
        S {whole}={x};{=truncate};I ({whole}-{x}) @lower;R
        lower: S {x}={x}-1)"},
    {"round", R"(
        C NEAREST WHOLE NUMBER; ONE LOWER IF NEGATIVE
        I ({x}) @minus;S {x}={x}+1
        minus: S {x}={x}-.5;{=floor})"},
    {"byte", R"(
        C THE LOW EIGHT BITS OF THE ROUNDED VALUE
        {>round};S {a}={x};S {x}={x}/256;{=floor}
        S {x}={a}-256*{x})"},
    {"minimum", R"(
        C THE LESSER OF TWO
        I ({x}-{y}) @done;S {x}={y}
        done: R)"},
    {"maximum", R"(
        C THE GREATER OF TWO
        I ({y}-{x}) @done;S {x}={y}
        done: R)"},

    // Mathematics. Dividing by zero stops the program where the source's function would.
    {"root", R"(
        C SQUARE ROOT, BY NEWTON'S METHOD
        S {a}=1;I ({x}) @negative,@done
        large: I ({x}-4) @small;S {x}={x}/4;S {a}={a}*2;G @large
        small: I (1-{x}) @start,@start;S {x}={x}*4;S {a}={a}/2;G @small
        start: S {b}=2;S {c}=6
        again: S {b}=({b}+{x}/{b})/2;S {c}={c}-1;I (-{c}) @again
        S {x}={a}*{b};R
        negative: S {x}=1/0
        done: R)"},
    {"exactroot", R"(
        C SQUARE ROOT, EXACT FOR A PERFECT SQUARE
        S {a}={x};I (FABS({x})) @done,@done;{=root}
        S {x}=({x}+{a}/{x})/2
        done: R)"},
    {"exponential", R"(
        C E TO A POWER
        I ({x}+87) @tiny;S {a}={x};S {x}={x}/.69314718+.5;{=floor}
        S {a}=({a}-{x}*.6875)-{x}*.00564718056;S {b}=1;S {c}=10
        term: S {b}=1+({b}*{a})/{c};S {c}={c}-1;I (-{c}) @term
        S {x}={b}*2^{x};R
        tiny: S {x}=0)"},
    {"logarithm", R"(
        C NATURAL LOGARITHM OF THE MAGNITUDE
        S {x}=FABS({x});S {a}=0;I (-{x}) @large;S {x}=1/0
        large: I ({x}-1.5) @small;S {x}={x}/2;S {a}={a}+1;G @large
        small: I (.75-{x}) @start,@start;S {x}={x}*2;S {a}={a}-1;G @small
        start: S {x}=({x}-1)/({x}+1);S {b}=0;S {c}=13
        term: S {b}=1/{c}+{b}*{x}*{x};S {c}={c}-2;I (-{c}) @term
        S {x}=2*{b}*{x}+{a}*.693147181)"},
    {"sine", R"(
        C SINE
        S {a}={x};S {x}={x}/6.28318531+.25;{=floor}
        S {a}=({a}-{x}*6.25)-{x}*.0331853072
        I ({a}-1.57079633) @start;S {a}=3.14159265-{a}
        start: S {b}=1;S {c}=14
        term: S {b}=1-({b}*{a}*{a})/({c}*({c}+1));S {c}={c}-2
        I (-{c}) @term;S {x}={a}*{b})"},
    {"cosine", R"(
        C COSINE
        S {x}=1.57079633-FABS({x});{=sine})"},
    {"arctangent", R"(
        C ARC TANGENT, BY EULER'S SERIES
        S {a}={x};I (FABS({x})-1) @start;S {a}=1/{x}
        start: S {d}=1+{a}*{a};S {b}=1;S {c}=64
        term: S {b}=1+({b}*{a}*{a}*{c})/({d}*({c}+1));S {c}={c}-2
        I (-{c}) @term;S {a}=({a}*{b})/{d}
        I (FABS({x})-1) @done;S {a}=1.57079633*({x}/FABS({x}))-{a}
        done: S {x}={a})"},
    {"power", R"(
        C A WHOLE POWER OF EITHER SIGN
        I (FABS({x})) @zero,@zero
        signed: I ({y}) @minus;S {x}={x}^{y};R
        minus: S {x}=1/({x}^(-{y}));R
        zero: {ZERO_POWER})"},
    {"realpower", R"(
        C ANY POWER
        I (FABS({x})) @done,@done;S {base}={x};S {x}={y};{=floor}
        S {part}={y}-{x};S {y}={x};S {x}={base};{>power}
        I ({part}) @done,@done;S {y}={x};S {x}={base};{=logarithm}
        S {x}={x}*{part};{=exponential};S {x}={x}*{y}
        done: R)"},

    // Output
    {"tab", R"(
        C SPACES UP TO A COLUMN
        I ({x}+1) @back,@back
        again: I ({x}-({column}+1)) @done;T " "
        S {column}={column}+1;G @again
        back: T "A TAB CANNOT SKIP INPUT HERE",!;Q
        done: R)"},
    {"exponent", R"(
        C TYPES A NUMBER WITH AN EXPONENT
        {UNLESS_FIXED}S {a}=0;I (FABS({x})) @type,@type
        large: I (FABS({x})-10) @small;S {x}={x}/10;S {a}={a}+1;G @large
        small: I (1-FABS({x})) @type,@type;S {x}={x}*10;S {a}={a}-1;G @small
        type: T {MANTISSA_FORMAT},{x},"E";I ({a}) @minus;T "+";G @digits
        minus: T "-";S {a}=-{a}
        digits: I (9-{a}) @last;T "0"
        last: T %0,{a},{WHOLE_FORMAT};R
        fixed: T {x})"},

    // Input
    {"answer", R"(
        C READS A NUMBER
        S {value}=0;S {second}=0;S {scale}=0
        start: S {digits}=0;S {sign}=1;S {point}=0;{GET}
        I (-{second}) @signed
        blank: I (-FABS({x}-32)) @signed;{GET};G @blank
        signed: I (FABS({x}-45)) @minus,@minus
        I (FABS({x}-43)) @plus,@plus;{COMMA_IS_PLUS}G @digit
        minus: S {sign}=-1
        plus: {GET};I (FABS({x}-32)) @plus,@plus
        digit: I (FABS({x}-46)) @point,@point
        S {c}={x}-48;I ({c}) @end;I ({c}-10) @add
        S {c}={x}-64;I ({c}-33) @letter;S {c}={c}-32
        letter: I ({c}-1) @end;I (26-{c}) @end
        I (FABS({c}-5)) @exponent,@exponent
        add: S {digits}=10*{digits}+{c};S {scale}={scale}-{point}
        {GET};G @digit
        point: I (-({point}+{second})) @end;S {point}=1;{GET};G @digit
        exponent: I (-{second}) @end;S {second}=1
        S {value}={sign}*{digits};G @start
        end: S {terminator}={x};I (-{second}) @scale
        S {value}={sign}*{digits};S {digits}=0
        scale: S {scale}={scale}+{sign}*{digits};I ({scale}) @divide
        S {x}={value}*10^{scale};R
        divide: S {x}={value}/10^(-{scale}))"},
    {"find", R"(
        C READS UP TO A CHARACTER
        S {wanted}={x}
        again: {GET};I (-FABS({x}-{wanted})) @again)"},
    {"pair", R"(
        C READS A CHARACTER; LINE FEED FOLLOWS RETURN
        I (-{feed}) @second;{GET};I (-FABS({x}-13)) @done;S {feed}=1;R
        second: S {feed}=0;S {x}=10
        done: R)"},

    // Whole strings. A string is 0 if empty, a character's code, minus the number of a constant, or else 127 plus the
    // place in two arrays of the strings that it is joined from. Nothing is ever copied or changed.
    {"join", R"(
        C JOINS TWO STRINGS
        I (FABS({y})) @done,@done;I (-FABS({x})) @both;S {x}={y};R
        both: S {pieces}={pieces}+1;I (4000-{pieces}) @full
        S {left}({pieces})={x};S {right}({pieces})={y}
        S {x}={pieces}+127;R
        full: T !"NO ROOM FOR MORE STRINGS",!;Q
        done: R)"},
    {"spread", R"(
        C PUTS THE PARTS OF A STRING IN AN ARRAY
        S {length}=0;S {waiting}=0
        split: I ({x}-128) @part;S {waiting}={waiting}+1
        S {later}({waiting})={right}({x}-127);S {x}={left}({x}-127);G @split
        part: I (FABS({x})) @next,@next;S {length}={length}+1
        S {parts}({length})={x};I (4000-{length}) @full
        next: I ({waiting}) @done,@done;S {x}={later}({waiting})
        S {waiting}={waiting}-1;G @split
        full: T !"A STRING IS TOO LONG",!;Q
        done: R)"},
    {"string", R"(
        C TYPES A STRING
        {>spread};S {place}=0
        next: S {place}={place}+1;I ({length}-{place}) @done
        S {x}={parts}({place});{TYPE_PART}
        done: R)"},
    {"compare", R"(
        C COMPARES TWO STRINGS
        {>spread};S {count}={length};S {place}=0
        copy: S {place}={place}+1;I ({count}-{place}) @second
        S {first}({place})={parts}({place});G @copy
        second: S {x}={y};{>spread};S {place}=0
        next: S {place}={place}+1;S {x}={count}-{length}
        I ({count}-{place}) @done;I ({length}-{place}) @done
        S {x}={first}({place})-{parts}({place});I (FABS({x})) @next,@next
        done: R)"},
    {"line", R"(
        C READS A LINE AS A STRING
        S {value}=0
        next: {GET};I (FABS({x}-13)) @done,@done
        S {y}={x};S {x}={value};{>join};S {value}={x};G @next
        done: S {x}={value})"},

    // Byte strings. All lie in one array, each byte less 32, so that a new string is blank.
    {"readbytes", R"(
        C READS BYTES UP TO A COUNT OR A CHARACTER
        S {place}={x};S {count}=0
        next: {GET};I (FABS({x}-{z})) @done,@done
        S {bytes}({place}+{count})={x}-32;S {count}={count}+1
        I ({count}-{y}) @next
        done: S {x}={count})"},
    {"writebytes", R"(
        C TYPES BYTES UP TO A COUNT OR A CHARACTER
        S {place}={x};S {count}=0
        next: S {x}={bytes}({place}+{count})+32;I (FABS({x}-{z})) @done,@done
        {RAW};S {count}={count}+1;I ({count}-{y}) @next
        done: S {x}={count})"},
    {"findbytes", R"(
        C FINDS BYTES AMONG OTHERS: THE PLACE, OR -1
        try: S {count}=0;I (({w}-{z})-({y}-{x})) @none
        next: S {c}={bytes}({x}+{count})-{bytes}({z}+{count})
        I (-FABS({c})) @move;S {count}={count}+1
        I ({count}-({y}-{x})) @next,@next;S {x}={z};R
        move: S {z}={z}+1;G @try
        none: S {x}=-1)"},
    {"store", R"(
        C PUTS A CHARACTER IN THE OUTPUT STRING
        I ({outputend}-{output}) @done,@done
        S {bytes}({output})={x}-32;S {output}={output}+1
        done: R)"},
});

}  // namespace

std::string_view library_routine(std::string_view name) {
    return std::find_if(library.begin(), library.end(), [&](const Entry& entry) { return entry.name == name; })->text;
}

}  // namespace focal::translate
