mod completion;
mod equality;
