function study = built(builder)
% Plugins are found through the thread's class loader, which does not know the dynamic class path.
thread = javaMethod('currentThread', 'java.lang.Thread');
before = thread.getContextClassLoader();
restore = onCleanup(@() thread.setContextClassLoader(before));
own = builder.getClass();
thread.setContextClassLoader(own.getClassLoader());
study = builder.build();
end
