function data = opened(opening, branch)
% The function data for one of the branches that a step would follow.
seeds = opening.seeds();
if branch < 1 || branch > seeds.size()
  error('lagfold:branch', '%d branches leave this point, so there is no branch %d.', seeds.size(), branch);
end
data.problem = javaObject('org.lagfold.coco.bridge.CocoProblem', seeds.get(int32(branch - 1)), opening.free(), opening.context());
data.u0 = column(data.problem.start());
data.t0 = column(data.problem.tangent());
data.pnames = texts(data.problem.names());
free = opening.free();
data.nfree = double(free.size());
data.pidx = column(data.problem.indices());
for message = texts(opening.warnings())
  warning('lagfold:start', '%s', message{1});
end
end
