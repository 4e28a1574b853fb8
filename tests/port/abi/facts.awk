# Turns d3d9.h, d3d9types.h and d3d9caps.h into the list of facts that probe.cpp prints, so that no name in
# them can be left unchecked.

function trim(text) {
    gsub(/^ +| +$/, "", text)
    return text
}

function lastWord(text) {
    sub(/\[.*/, "", text)
    sub(/.*[ *]/, "", text)
    return text
}

function members(    count, i, names) {
    count = split(line, names, ",")
    for (i = 1; i <= count; i++) pending[++pendingCount] = lastWord(trim(names[i]))
}

{
    sub(/\/\/.*/, "")
    line = trim($0)
}

/^#define [A-Za-z0-9_]+ +[^ ]/ && $2 !~ /^FIXED9/ {
    print "VALUE(" $2 ")"
    next
}

/^FIXED9_IID\(/ {
    split(line, parts, /[(,]/)
    print "TABLE(" parts[2] ")"
}

/^typedef enum/ { inside = "enum"; next }
/^typedef struct.*\{$/ { inside = "struct"; pendingCount = 0; next }
/^struct IDirect3D/ { inside = "interface"; owner = $2; next }

/^}/ {
    owner = $2
    sub(/[,;].*/, "", owner)
    if (inside == "enum" || inside == "struct") print "LAYOUT(" owner ")"
    for (i = 1; inside == "struct" && i <= pendingCount; i++) print "MEMBER(" owner ", " pending[i] ")"
    inside = ""
}

# FORCE_DWORD only makes an enum 32 bits wide, which LAYOUT checks.
inside == "enum" && /=/ && !/FORCE_DWORD/ { print "VALUE(" $1 ")" }
inside == "struct" && sub(/;$/, "", line) && line != "}" { members() }

inside == "interface" && /WINAPI/ {
    sub(/\(.*/, "", line)
    print "METHOD(" owner ", " lastWord(line) ")"
}
