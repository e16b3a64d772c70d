# Several languages, a library and dependency files, with the flags of a project for ROCm.
FLAGS = -O0 -std=c++14 -Iinclude -MMD --offload-arch=gfx90a -fgpu-rdc -munsafe-fp-atomics

answer: main.o libparts.a
	$(CXX) $(FLAGS) --hip-link $< -L. -lparts -lamdhip64 -o $@

libparts.a: twice.cpp base.c
	$(CXX) $(FLAGS) --emit-static-lib $^ -o $@

main.o: main.cu
	$(CXX) $(FLAGS) -c $<
