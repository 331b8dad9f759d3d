// read_weights FILE NAME...: prints these weights of each event, as HepMC3's reader of Les Houches files finds them.

#include <HepMC3/LHEF.h>
#include <cstdio>

int main(int count, char** words) {
    LHEF::Reader reader(words[1]);
    while (reader.readEvent()) {
        for (int name = 2; name < count; ++name) std::printf("%.17g ", reader.hepeup.weight(words[name]));
        std::printf("\n");
    }
}
