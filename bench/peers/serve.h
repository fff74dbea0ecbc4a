// The peers' side of the benchmark's protocol: one request a line on standard input, one line in reply.
#pragma once

#include <chrono>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string>

// serve calls answer(verb, arguments) for each request; what it prints is the reply.
template <class Answer>
void serve(Answer answer) {
  std::cout << std::setprecision(17);
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream arguments(line);
    std::string verb;
    arguments >> verb;
    answer(verb, arguments);
    std::cout << std::endl;
  }
}

template <class Work>
long long nanoseconds(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration_cast<std::chrono::nanoseconds>(std::chrono::steady_clock::now() - start).count();
}
